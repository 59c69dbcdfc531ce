import { LSpace } from 'fastr/lspace';
import { isObject } from '#common';
import { type Fields, isLogLevel, type Level, LogOutput } from './log-output.ts';
import { filterSecrets, orUnreadable } from './scrub.ts';

/** Takes a message, an object of fields and an error: any of them, in any order. */
type LogMethod = (...parts: unknown[]) => void;

export type Log = Readonly<Record<Level, LogMethod>>;

/** The key, in a space, of fields for every line. A string, so that it reaches tasks too. */
export const LOG_FIELDS = 'fastr.logFields';

let standalone: LogOutput | undefined;

/** For where no app has booted: the supervisor, a task's thread, `init.ts`. */
export function standaloneLogOutput(): LogOutput {
  const { LOG_LEVEL: level, NODE_ENV: env } = process.env;
  standalone ??= new LogOutput(isLogLevel(level) ? level : 'info', env === 'development');
  return standalone;
}

export function setStandaloneLogOutput(output: LogOutput): void {
  standalone = output;
}

export function createLog(outputOf: () => LogOutput, requestId?: string): Log {
  const method =
    (level: Level): LogMethod =>
    (...parts) => {
      const output = outputOf();
      if (output.wants(level)) output.write(level, ...lineOf(parts, requestId ?? LSpace.get('requestId')));
    };
  return { debug: method('debug'), info: method('info'), warn: method('warn'), error: method('error') };
}

/** A copy of those that every line of the current space has. */
export function addedFields(): Fields {
  return { ...(filterSecrets(LSpace.get(LOG_FIELDS)) as Fields) };
}

const textOf = (data: unknown): string => (typeof data === 'object' ? JSON.stringify(data) : String(data));

function lineOf(parts: unknown[], requestId: unknown): [Fields, string] {
  const fields: Fields = addedFields();
  const words: string[] = [];
  let error: Fields | undefined;
  for (const part of parts) {
    const data = filterSecrets(part);
    if (isObject(data) && orUnreadable(() => part instanceof Error) === true) {
      fields.err = data;
      error ??= data;
    } else if (isObject(data)) Object.assign(fields, data);
    else words.push(textOf(data));
  }
  if (requestId !== undefined) fields.requestId = requestId;
  return [fields, words.length === 0 && error ? textOf(error.message) : words.join(' ')];
}
