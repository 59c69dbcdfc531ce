import { hostname } from 'node:os';
import { styleText } from 'node:util';
import { isObject } from '#common';
import { appPlacesOf } from '#loader';
import { holdLine, releaseLines, writeLines } from './standard-output.ts';

export type Level = 'debug' | 'info' | 'warn' | 'error';
export type LogLevel = Level | 'silent';
export type Fields = Record<string, unknown>;

export const LOG_LEVELS: readonly LogLevel[] = ['debug', 'info', 'warn', 'error', 'silent'];

const COLOURS = { debug: 'gray', info: 'green', warn: 'yellow', error: 'red' } as const;
// Logged params must not pass for the line's own fields, nor for what would write it.
const RESERVED_FIELDS = new Set(['level', 'time', 'pid', 'hostname', 'msg', 'toJSON', '__proto__']);
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what must not reach a terminal
const CONTROL = /[\x00-\x1f\x7f-\x9f\u2028\u2029]/g;

/** As pino numbers them, so that its tools can read the log. */
const LEVEL_NUMBERS = { debug: 20, info: 30, warn: 40, error: 50 } as const;
const SOURCE = { pid: process.pid, hostname: hostname() };
const REPORT_EVERY_MS = 1000;

/** Of this process or thread, since it last said so. */
let dropped = 0;
let reportTimer: NodeJS.Timeout | undefined;

export function isLogLevel(value: unknown): value is LogLevel {
  return LOG_LEVELS.includes(value as LogLevel);
}

/** Writes lines to standard output: readable ones, or JSON. */
export class LogOutput {
  readonly level: LogLevel;
  readonly readable: boolean;
  readonly #wanted: readonly LogLevel[];

  constructor(level: LogLevel, readable: boolean) {
    this.level = level;
    this.readable = readable;
    this.#wanted = LOG_LEVELS.slice(LOG_LEVELS.indexOf(level), -1);
  }

  wants(level: Level): boolean {
    return this.#wanted.includes(level);
  }

  /** Never throws: a line that cannot be written is counted. */
  write(level: Level, fields: Fields, message: string): void {
    releaseLines();
    if (!this.#reportDropped() || !this.#tryWrite(level, fields, message)) this.countDropped();
  }

  /** For a request's line of JSON. It leaves with the others of this turn, or before the next other line. */
  writeSoon(fields: Fields, message: string): void {
    try {
      const line = jsonLine('info', fields, message);
      holdLine(line, Buffer.byteLength(line), this.#writeHeld);
    } catch {
      this.countDropped();
    }
  }

  /** The same for a finished line that is all ASCII. */
  writeAsciiSoon(line: string): void {
    holdLine(line, line.length, this.#writeHeld);
  }

  readonly #writeHeld = (lines: string): void => {
    const lost = this.#reportDropped() ? writeLines(lines) : lines.split('\n').length - 1;
    if (lost > 0) this.countDropped(lost);
  };

  countDropped(lines = 1): void {
    dropped += lines;
    // The supervisor may have no next line for days.
    reportTimer ??= setInterval(() => this.#reportDropped(), REPORT_EVERY_MS).unref();
  }

  #reportDropped(): boolean {
    if (dropped === 0) return true;
    const message = `Dropped ${dropped} log line(s) that could not be written`;
    if (this.wants('error') && !this.#tryWrite('error', { dropped }, message)) return false;
    clearInterval(reportTimer);
    [dropped, reportTimer] = [0, undefined];
    return true;
  }

  #tryWrite(level: Level, fields: Fields, message: string): boolean {
    try {
      const line = this.readable ? readableLine(level, fields, message) : jsonLine(level, fields, message);
      return writeLines(line) === 0;
    } catch {
      return false;
    }
  }
}

function jsonLine(level: Level, fields: Fields, message: string): string {
  const line: Fields = { level: LEVEL_NUMBERS[level], time: Date.now(), ...SOURCE };
  for (const name in fields) line[RESERVED_FIELDS.has(name) ? `_${name}` : name] = fields[name];
  line.msg = message;
  return `${JSON.stringify(line)}\n`;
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
