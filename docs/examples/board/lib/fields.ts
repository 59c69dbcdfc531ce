// Zod rules for what forms and the API send. Their messages are written for the person who filled the form in.
import { Upload } from 'fastr';
import { z } from 'zod';

const isBlank = (value: unknown) => value == null || (typeof value === 'string' && value.trim() === '');

/** Lets a field be left out, or emptied to null. */
export function optional<T extends z.ZodType>(rule: T) {
  return z.preprocess((value) => (isBlank(value) ? null : value), rule.nullable()).optional();
}

export function text(max: number) {
  return z
    .string('Fill this in.')
    .overwrite((value) => value.replaceAll('\r\n', '\n').trim())
    .min(1, 'Fill this in.')
    .max(max, `Use at most ${max} characters.`)
    .refine((value) => !/[\0\p{Cs}]/u.test(value), 'Remove the characters that cannot be stored.');
}

export function file(megabytes: number) {
  return z
    .instanceof(Upload, { error: 'Choose a file.' })
    .refine(({ size }) => size <= megabytes * 1024 * 1024, `Choose a file of at most ${megabytes} MB.`);
}
