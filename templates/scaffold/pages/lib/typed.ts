// Zod rules for what people type. Text that can be read in two ways, or would be saved as something else, is refused.
import { z } from 'zod';
import * as field from '../fields.ts';

const LONGEST_NUMBER = 100;
// 1.299 and 1,299 are each more than a thousand in one country, and less than two in the next.
const AMBIGUOUS = /^(-?[1-9]\d{0,2})([.,])(\d{3})$/;
// 1,234.56 or 1.234,56 or 1 234,56 or 1'234.56, and India's 1,23,456.
const GROUPED = /^(-?[1-9]\d{0,2}([.,'’ ])(?:\d{3}\2|\d\d\2(?<=,))*\d{3})(?:(?!\2)[.,](\d*))?$/;
const JSON_TOKENS = /"(?:[^"\\]|\\.)*"(\s*:)?|-?\d[\d.eE+-]*/g;

/** Reads a number with a decimal point or comma, and with or without marks between its thousands, for `rule`. */
export function number<T extends z.ZodType>(rule: T) {
  return z.preprocess((value, context) => {
    if (typeof value !== 'string' || value.length > LONGEST_NUMBER) return value;
    // Keyboards and spreadsheets also give wide digits, narrow spaces and a true minus sign.
    const narrow = value.replace(/[\s\uFF01-\uFF5E]/g, (one) => one.normalize('NFKC'));
    const text = narrow.trim().replace(/^−/, '-').replace(/^\+/, '');
    // JavaScript would read 0x10 as 16.
    if (/^0[box]/i.test(text)) return Number.NaN;
    const [, whole, mark, part] = AMBIGUOUS.exec(text) ?? [];
    if (mark) {
      const [large, small] = [`${whole}${part}`, `${whole}.${part}`];
      const fix = rule.safeParse(small).success ? ` or ${whole}${mark}${part}0` : ' if you mean the first';
      context.addIssue(`This could mean ${large} or ${small}. Type ${large}${fix}.`);
      return z.NEVER;
    }
    const [, grouped, , decimals] = GROUPED.exec(text) ?? [];
    const plain = grouped ? `${grouped.replace(/[^-\d]/g, '')}.${decimals ?? ''}` : text.replace(',', '.');
    return withoutLastZeros(plain);
  }, rule);
}

export function json() {
  return field
    .text()
    .transform((text, context): unknown => {
      const problem = problemInJson(text);
      if (!problem) return JSON.parse(text);
      context.addIssue(problem);
      return z.NEVER;
    })
    .pipe(field.json());
}

function problemInJson(text: string) {
  let saved: string;
  try {
    saved = JSON.stringify(JSON.parse(text));
  } catch {
    return 'Enter JSON, such as { "size": 3 }.';
  }
  const numbers = text.match(JSON_TOKENS)?.filter((token) => !token.startsWith('"'));
  const inexact = numbers?.find((typed) => digitsOf(typed) !== digitsOf(String(Number(typed))));
  if (inexact) return `The number ${inexact.slice(0, 40)} cannot be stored exactly. Put it in quotes.`;
  if (countKeys(saved) < countKeys(text)) return 'An object has the same key twice, and only one would be saved.';
}

/** 1.50 is 1.5, and 2.0 is 2. */
function withoutLastZeros(text: string) {
  const [, whole, decimals = ''] = /^(-?\d+)\.(\d*[1-9])?0*$/.exec(text) ?? [];
  return whole ? whole + (decimals && `.${decimals}`) : text;
}

/** The significant digits: 12 for 0.0120e5. */
function digitsOf(number: string) {
  return /[1-9](?:\d*[1-9])?|Infinity/.exec(number.replace(/e.*|\./gi, ''))?.[0];
}

function countKeys(json: string) {
  return [...json.matchAll(JSON_TOKENS)].filter(([, colon]) => colon).length;
}
