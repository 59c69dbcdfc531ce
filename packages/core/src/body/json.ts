import { markRequestData } from '#common';
import { tooDeep } from '../http/params.ts';
import { HttpError } from '../support/http-error.ts';
import type { Limits } from '../support/limits.ts';

/** Parses a JSON body within the limit on depth, and drops its `__proto__` keys. */
export function parseJson(text: string, limits: Limits): unknown {
  // Checked first, since a megabyte of opening brackets would keep the parser busy for long.
  if (hasMoreBrackets(text, limits.depth) && isDeeper(text, limits.depth)) throw tooDeep(limits);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    if (text.trim() === '') return undefined;
    throw new HttpError(400, `The body is not valid JSON: ${(error as Error).message}`);
  }
  if (text.includes('__proto__') || text.includes('\\u00')) dropProtoKeys(value);
  markRequestData(value);
  return value;
}

/** A native search that spares small bodies the scan below. */
function hasMoreBrackets(text: string, most: number): boolean {
  let count = 0;
  for (const bracket of '[{') {
    for (let at = text.indexOf(bracket); at >= 0; at = text.indexOf(bracket, at + 1)) {
      if (++count > most) return true;
    }
  }
  return false;
}

function isDeeper(text: string, deepest: number): boolean {
  let depth = 0;
  let inString = false;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === '"') inString = !inString;
    else if (inString) index += character === '\\' ? 1 : 0;
    else if (character === ']' || character === '}') depth--;
    else if ((character === '[' || character === '{') && ++depth > deepest) return true;
  }
  return false;
}

function dropProtoKeys(value: unknown): void {
  if (typeof value !== 'object' || value === null) return;
  Reflect.deleteProperty(value, '__proto__');
  for (const child of Object.values(value)) dropProtoKeys(child);
}
