// Zod rules for each type of column. They take a JSON value or the text that a form sends for it, and their
// messages are written for the person who filled the form in.
import { buffer } from 'node:stream/consumers';
import { Upload } from 'fastr';
import { z } from 'zod';

const BLANK = 'Fill this in.';
const MEGABYTE = 1024 * 1024;

const isBlank = (value: unknown) => value == null || (typeof value === 'string' && value.trim() === '');
const say = (message: string) => ({ error: ({ input }: { input: unknown }) => (isBlank(input) ? BLANK : message) });
const toNumber = (value: unknown) => (typeof value === 'string' && !isBlank(value) ? Number(value) : value);
const toDigits = (value: unknown) => (typeof value === 'number' ? String(value) : value);

/** Lets a field be left out, or emptied to null. */
export function optional<T extends z.ZodType>(rule: T) {
  return z.preprocess((value) => (isBlank(value) ? null : value), rule.nullable()).optional();
}

export function string(max = 255) {
  return text(max).trim();
}

export function text(max = 100_000) {
  return z
    .string(say('Enter some text.'))
    .overwrite((value) => value.replaceAll('\r\n', '\n'))
    .regex(/\S/, BLANK)
    .max(max, `Use at most ${max} characters.`)
    .refine((value) => !/[\0\p{Cs}]/u.test(value), 'Remove the characters that cannot be stored.');
}

export function integer() {
  return z.preprocess(toNumber, z.int32(say('Enter a whole number between -2147483648 and 2147483647.')));
}

export function bigint() {
  const message = say('Enter a whole number that fits in 64 bits.');
  const fits = (digits: string) => /^-?\d{1,19}$/.test(digits) && BigInt.asIntN(64, BigInt(digits)) === BigInt(digits);
  // A JSON number past 2^53 has already lost digits, so those must come as text.
  const exact = (value: unknown) => (Number.isSafeInteger(value) ? String(value) : value);
  return z.preprocess(exact, z.string(message).trim().refine(fits, message));
}

export function float() {
  return z.preprocess(toNumber, z.number(say('Enter a number.')));
}

/** Stays text, so that no digit is lost. */
export function decimal(precision = 15, scale = 2) {
  const whole = precision - scale;
  const message = say(`Enter a number with at most ${whole} digits before the point and ${scale} after it.`);
  const pattern = new RegExp(`^-?(?=\\.?\\d)\\d{0,${whole}}(\\.\\d{0,${scale}})?$`);
  return z.preprocess(toDigits, z.string(message).trim().regex(pattern, message));
}

/** May be left out, and then the column's default holds. */
export function boolean() {
  return z.union([z.boolean(), z.stringbool()], 'Choose yes or no.').optional();
}

export function date() {
  return z.iso.date(say('Enter a date, such as 2031-03-01.')).refine(isInRange, 'Enter a year from 1000 to 9999.');
}

/** In UTC, unless the text has an offset. */
export function datetime() {
  const withZone = (value: unknown) =>
    typeof value === 'string' ? value.replace(/(T\d\d:\d\d)(?!:)/, '$1:00').replace(/T[\d:.]+$/, '$&Z') : value;
  const time = z.iso
    .datetime({ offset: true, ...say('Enter a date and a time, such as 2031-03-01T09:30.') })
    .transform((value) => new Date(value))
    .refine(isInRange, 'Enter a year from 1000 to 9999.');
  return z.preprocess(withZone, time);
}

export function json() {
  return z.unknown().refine((value) => value !== undefined && value !== null, BLANK);
}

/** The bytes of an upload. */
export function file(megabytes = 5) {
  return z
    .instanceof(Upload, { error: 'Choose a file.' })
    .refine((upload) => upload.size <= megabytes * MEGABYTE, `Choose a file of at most ${megabytes} MB.`)
    .transform((upload) => buffer(upload.stream()));
}

export function base64() {
  return z.base64(say('Send bytes in base64.')).transform((value) => Buffer.from(value, 'base64'));
}

/** The id of a record that exists. */
export function reference(model: { find(id: number): PromiseLike<unknown> }) {
  const message = 'Choose one that exists.';
  const exists = z.number().refine(async (id) => (await model.find(id)) !== null, message);
  return z.preprocess(toNumber, z.int(say(message))).pipe(exists);
}

/** The years that every database can hold. */
function isInRange(value: string | Date) {
  const year = new Date(value).getUTCFullYear();
  return Number.isNaN(year) || (year >= 1000 && year <= 9999);
}
