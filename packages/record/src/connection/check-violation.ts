import { CheckViolation } from '../support/errors.ts';

// MySQL's, then MariaDB's.
const MYSQL_CHECK_FAILED = [3819, 4025];

/** Undefined unless `cause` is a database's word that a CHECK failed. */
export function checkViolationIn(cause: Error): CheckViolation | undefined {
  const name = nameOfCheck(cause);
  return name === undefined ? undefined : new CheckViolation(name, { cause });
}

function nameOfCheck(
  error: Error & { code?: unknown; errno?: number; constraint?: string },
): string | undefined {
  if (error.code === '23514') return error.constraint;
  if (MYSQL_CHECK_FAILED.includes(error.errno ?? 0)) return /(['"`])(.+?)\1/.exec(error.message)?.[2];
  return /^CHECK constraint failed: (.*)/s.exec(error.message)?.[1];
}
