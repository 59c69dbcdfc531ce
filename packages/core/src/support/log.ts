import { LSpace } from 'fastr/lspace';
import { isObject } from '#common';
import { type Fields, isLogLevel, type Level, LogOutput } from './log-output.ts';
import { scrub, scrubText } from './scrub.ts';

/** Takes a message, an object of fields and an error: any of them, in any order. */
type LogMethod = (...parts: unknown[]) => void;

export type Log = Readonly<Record<Level, LogMethod>>;

export type LogTarget = LogOutput;

let sharedTarget: LogTarget | undefined;

/**
 * The app's log. A line that is logged anywhere under a request carries that request's id.
 *
 * @example
 * log.info('charged', { cents: 500 });
 * log.error('could not charge', error);
 */
export const log: Log = createLog(sharedLogTarget);

export function sharedLogTarget(): LogTarget {
  const { LOG_LEVEL: level, NODE_ENV: env } = process.env;
  sharedTarget ??= new LogOutput(isLogLevel(level) ? level : 'info', env === 'development');
  return sharedTarget;
}

/** Points the exported `log` at an app's output, once its settings are known. */
export function shareLogTarget(target: LogTarget): void {
  sharedTarget = target;
}

export function createLog(targetOf: () => LogTarget, requestId?: string): Log {
  const method =
    (level: Level): LogMethod =>
    (...parts) => {
      const target = targetOf();
      if (target.wants(level)) target.write(level, ...lineOf(parts, requestId ?? LSpace.get('requestId')));
    };
  return { debug: method('debug'), info: method('info'), warn: method('warn'), error: method('error') };
}

export function logFailure(to: Log, name: string, error: unknown): void {
  to.error(error instanceof Error ? `${name} failed: ${error.message}` : `${name} failed:`, error);
}

function lineOf(parts: unknown[], requestId: unknown): [Fields, string] {
  const fields: Fields = {};
  const words: string[] = [];
  for (const part of parts) {
    const data = scrub(part);
    if (part instanceof Error) fields.err = data;
    else if (isObject(data)) Object.assign(fields, data);
    else words.push(Array.isArray(data) ? JSON.stringify(data) : String(data));
  }
  if (requestId !== undefined) fields.requestId = requestId;
  const error = parts.find((part) => part instanceof Error);
  return [fields, words.length === 0 && error ? scrubText(error.message) : words.join(' ')];
}
