import { FastrError } from './error.ts';
import { describe, suggest } from './wording.ts';

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Refuses a key that is not `known`: an app runs unchecked by tsc, and a misspelt guard must not pass. */
export function checkOptions(owner: string, options: unknown, known: readonly string[]): void {
  if (!isObject(options)) {
    throw new FastrError(
      'FASTR_BAD_OPTION',
      `${owner} takes an object of options, not ${describe(options)}.`,
      `It may have ${known.join(', ')}.`,
    );
  }
  for (const key of Object.keys(options)) {
    if (!known.includes(key)) {
      throw new FastrError('FASTR_BAD_OPTION', `${owner} has no option ${key}.`, suggest(key, known));
    }
  }
}

export function badValue(name: string, value: unknown, expected: string): FastrError {
  return new FastrError('FASTR_BAD_VALUE', `${name} cannot be ${describe(value)}.`, `Use ${expected}.`);
}
