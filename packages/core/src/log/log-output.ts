import { styleText } from 'node:util';
import type { DestinationStream, Logger, pino as Pino } from 'pino';
import { isObject, lazy } from '#common';
import { appPlacesOf } from '../support/source-locations.ts';

export type Level = 'debug' | 'info' | 'warn' | 'error';
export type LogLevel = Level | 'silent';
export type Fields = Record<string, unknown>;

export const LOG_LEVELS: readonly LogLevel[] = ['debug', 'info', 'warn', 'error', 'silent'];

const COLOURS = { debug: 'gray', info: 'green', warn: 'yellow', error: 'red' } as const;
const PINO_FIELDS = ['level', 'time', 'pid', 'hostname', 'msg'];
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what must not reach a terminal
const CONTROL = /[\x00-\x1f\x7f-\x9f\u2028\u2029]/g;

const pino = lazy<typeof Pino>('pino');

let standardOutput: DestinationStream | undefined;

export function isLogLevel(value: unknown): value is LogLevel {
  return LOG_LEVELS.includes(value as LogLevel);
}

/** Writes lines to standard output: readable ones, or pino's JSON. */
export class LogOutput {
  readonly level: LogLevel;
  readonly readable: boolean;
  readonly #wanted: readonly LogLevel[];
  #json: Logger | undefined;

  constructor(level: LogLevel, readable: boolean) {
    this.level = level;
    this.readable = readable;
    this.#wanted = LOG_LEVELS.slice(LOG_LEVELS.indexOf(level), -1);
  }

  wants(level: Level): boolean {
    return this.#wanted.includes(level);
  }

  write(level: Level, fields: Fields, message: string): void {
    // Written before this returns, so that no exit, however sudden, loses a line.
    standardOutput ??= pino().destination({ sync: true });
    if (this.readable) {
      standardOutput.write(readableLine(level, fields, message));
      return;
    }
    this.#json ??= pino()({ level: 'debug', serializers: { err: (plain) => plain } }, standardOutput);
    // Logged params must not pass for the line's own level or time.
    for (const name of PINO_FIELDS) {
      if (name in fields) [fields[`_${name}`], fields[name]] = [fields[name], undefined];
    }
    this.#json[level](fields, message);
  }
}

function readableLine(level: Level, { requestId, err, ...fields }: Fields, message: string): string {
  const parts = [
    paint('gray', new Date().toTimeString().slice(0, 8)),
    paint(COLOURS[level], level.toUpperCase().padEnd(5)),
    requestId !== undefined && paint('gray', `[${printable(String(requestId))}]`),
    printable(message),
    ...Object.entries(fields).map(
      ([name, value]) => value !== undefined && paint('gray', printable(`${name}=${JSON.stringify(value)}`)),
    ),
  ];
  const trace = traceOf(err).map((line) => `\n    ${printable(line)}`);
  return `${parts.filter(Boolean).join(' ')}${trace.join('')}\n`;
}

function traceOf(error: unknown): string[] {
  if (error === undefined) return [];
  if (!isObject(error) || typeof error.stack !== 'string') return [JSON.stringify(error)];
  const [first, ...rest] = traceOf(error.cause);
  return [...withAppFrames(error.stack), ...(first === undefined ? [] : [`caused by ${first}`, ...rest])];
}

/** Fastr's and Node's own frames only bury the app's, unless it has none. */
function withAppFrames(stack: string): string[] {
  const lines = stack.split('\n');
  const isApps = (line: string): boolean => appPlacesOf({ stack: line } as Error).length > 0;
  return lines.some(isApps) ? lines.filter((line) => isApps(line) || !line.startsWith('    at ')) : lines;
}

function printable(text: string): string {
  return text.replace(CONTROL, (character) =>
    character === '\n' ? '\\n' : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function paint(colour: (typeof COLOURS)[Level], text: string): string {
  return process.stdout.isTTY && process.stdout.hasColors() ? styleText(colour, text) : text;
}
