import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { FastrError, IS_BUN } from '#common';

/** Read now, before a command sets it. */
const MODE = process.env.NODE_ENV || 'development';
const OTHER_ENV_FILES = ['.env.local', `.env.${MODE}`, `.env.${MODE}.local`];

/**
 * Unless it stands in for `node` or is told not to, Bun fills the environment before Fastr can: from more files, so
 * that production would get .env.development, and with `$`, `#` and `\` in a value read in its own way.
 */
export function checkBunEnv(variables: ReadonlyMap<string, string>): void {
  if (!IS_BUN || basename(process.argv0, '.exe') === 'node') return;
  if (process.execArgv.some((flag) => /^--(no-)?env-file/.test(flag))) return;
  const file = OTHER_ENV_FILES.find(existsSync);
  const [name] =
    [...variables].find(([name, value]) => /[$#\\]/.test(value) && (process.env[name] ?? value) !== value) ??
    [];
  if (!file && !name) return;
  const problem = file
    ? `Bun reads ${file}, which Fastr would not.`
    : `Bun reads ${name} in .env otherwise than Fastr.`;
  throw new FastrError(
    'FASTR_BAD_ENV',
    problem,
    'Use bun --bun run start, or give bun the flag --no-env-file.',
  );
}
