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

/** A mistake in how something was set up, in words of your own. */
export function badOption(problem: string, fix: string): FastrError {
  return new FastrError('FASTR_BAD_OPTION', problem, fix);
}

export function toCount(count: unknown, name: string, least = 0): number {
  if (Number.isSafeInteger(count) && (count as number) >= least) return count as number;
  throw badValue(name, count, `a whole number of ${least} or more`);
}

/** For the `catch` of an import that needs optional peer dependencies. */
export function missingPackages(user: string, ...names: string[]): (cause: unknown) => never {
  return (cause) => {
    if (!/^(ERR_)?MODULE_NOT_FOUND$/.test(Object(cause).code)) throw cause;
    const [packages, are] = names.length > 1 ? ['packages', 'are'] : ['package', 'is'];
    const problem = `${user} needs the ${packages} ${names.join(' and ')}, which ${are} not installed.`;
    throw new FastrError('FASTR_MISSING_PACKAGE', problem, `Run: npm install ${names.join(' ')}`, { cause });
  };
}
