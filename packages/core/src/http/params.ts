import querystring from 'node:querystring';
import { asRequestData, describe } from '#common';
import { HttpError } from '../support/http-error.ts';
import type { Limits } from '../support/limits.ts';

export type Params = Record<string, unknown>;

/** Turns the escaped text of a name or value into a string. It may throw on bytes that are not text. */
export type Unescape = (text: string) => string;

const LONG_TEXT = 4096;
const PLUS = 0x2b;
const SPACE = 0x20;

/** Builds nested params from the names of a query or form: `a[b]=1` nests and `a[]=1` lists. */
export class ParamsBuilder {
  readonly params: Params = asRequestData({});
  readonly #limits: Limits;
  #count = 0;

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  add(name: string, value: unknown): void {
    if (++this.#count > this.#limits.params) throw tooManyParams(this.#limits);
    const keys = keysOf(name, this.#limits);
    if (name === '' || keys.includes('__proto__')) return;

    let holder = this.params;
    for (let index = 0; ; index++) {
      const key = keys[index] as string;
      const next = keys[index + 1];
      const existing = Object.hasOwn(holder, key) ? holder[key] : undefined;
      const shape = next === undefined ? 'a value' : next === '' ? 'a list' : 'an object';
      if (existing !== undefined && shapeOf(existing) !== shape) {
        const problem = `The parameter ${describe(nameOf(keys.slice(0, index + 1)))} is sent both as`;
        throw new HttpError(400, `${problem} ${shapeOf(existing)} and as ${shape}. Send it in one way.`);
      }
      if (next === undefined) {
        holder[key] = value;
        return;
      }
      const child = existing ?? (next === '' ? [] : asRequestData({}));
      holder[key] = child;
      if (!Array.isArray(child)) {
        holder = child as Params;
        continue;
      }
      const item = itemFor(child, keys, index + 2, value);
      if (!item) return;
      [holder, index] = item;
    }
  }
}

/** Parses a query string or an urlencoded form. As in the WHATWG parser, a `%` that starts no escape is itself. */
export function parseParams(text: string, limits: Limits, decode: Unescape = querystring.unescape): Params {
  const builder = new ParamsBuilder(limits);
  for (let start = 0, end = 0; start < text.length; start = end + 1) {
    end = text.indexOf('&', start);
    if (end < 0) end = text.length;
    if (end === start) continue;
    const pair = text.slice(start, end);
    const equals = pair.indexOf('=');
    const name = equals < 0 ? pair : pair.slice(0, equals);
    const value = equals < 0 ? '' : pair.slice(equals + 1);
    builder.add(unescapePart(name, name, decode), unescapePart(value, name, decode));
  }
  return builder.params;
}

export function tooManyParams(limits: Limits): HttpError {
  return new HttpError(400, `The request has more than ${limits.params} parameters (limits.params).`);
}

export function tooDeep(limits: Limits): HttpError {
  return new HttpError(400, `The request nests deeper than ${limits.depth} levels (limits.depth).`);
}

function unescapePart(part: string, name: string, decode: Unescape): string {
  const spaced = withSpaces(part);
  try {
    return spaced.includes('%') ? decode(spaced) : spaced;
  } catch {
    const problem = `The parameter ${describe(name)} has escapes that are not text in the form's charset.`;
    throw new HttpError(400, `${problem} Send UTF-8, and write a literal % as %25.`);
  }
}

function withSpaces(part: string): string {
  if (part.length < LONG_TEXT) return part.replaceAll('+', ' ');
  // replaceAll makes a string for each match, and collecting those costs more than their number would say.
  const bytes = Buffer.from(part);
  for (let index = 0; index < bytes.length; index++) if (bytes[index] === PLUS) bytes[index] = SPACE;
  return bytes.toString();
}

/** `a[b][]` gives `['a', 'b', '']`. A name whose brackets do not pair up is one plain key. */
function keysOf(name: string, limits: Limits): string[] {
  const open = name.indexOf('[');
  if (open < 1 || !name.endsWith(']')) return [name];
  const nested = name.slice(open + 1, -1).split('][', limits.depth + 1);
  if (nested.length > limits.depth) throw tooDeep(limits);
  return nested.some((key) => key.includes('[') || key.includes(']'))
    ? [name]
    : [name.slice(0, open), ...nested];
}

function nameOf([first, ...nested]: string[]): string {
  return first + nested.map((key) => `[${key}]`).join('');
}

function shapeOf(value: unknown): 'a list' | 'an object' | 'a value' {
  if (Array.isArray(value)) return 'a list';
  return typeof value === 'object' && Object.getPrototypeOf(value) === Object.prototype
    ? 'an object'
    : 'a value';
}

/**
 * Puts `value` in `list`, or gives the object in it that `keys[from]` belongs to, with the index before that
 * key. As in Rails, `a[][x]=1&a[][y]=2` fills one object, and a key that is already there starts the next.
 */
function itemFor(
  list: unknown[],
  keys: string[],
  from: number,
  value: unknown,
): [Params, number] | undefined {
  if (from === keys.length) {
    list.push(value);
    return undefined;
  }
  if (keys[from] === '') {
    list.push([]);
    return itemFor(list.at(-1) as unknown[], keys, from + 1, value);
  }
  if (!hasRoom(list.at(-1), keys, from)) list.push(asRequestData({}));
  return [list.at(-1) as Params, from - 1];
}

function hasRoom(item: unknown, keys: string[], from: number): boolean {
  let holder = item;
  for (let index = from; index < keys.length; index++) {
    const key = keys[index] as string;
    if (key === '') return Array.isArray(holder);
    if (shapeOf(holder) !== 'an object') return false;
    if (!Object.hasOwn(holder as Params, key)) return true;
    holder = (holder as Params)[key];
  }
  return false;
}
