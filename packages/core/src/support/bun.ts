// Where Bun answers to Node's API with something else.
import { existsSync } from 'node:fs';
import { totalmem } from 'node:os';
import { basename } from 'node:path';
import { getHeapStatistics } from 'node:v8';
import { FastrError, IS_BUN } from '#common';

const MIB = 1024 ** 2;
/** Read now, before a command sets it. */
const MODE = process.env.NODE_ENV || 'development';
const OTHER_ENV_FILES = ['.env.local', `.env.${MODE}`, `.env.${MODE}.local`];

/** Bun's heap has no limit, and it reports ten times its peak so far. So this takes about what Node would. */
export function heapLimit(): number {
  if (!IS_BUN) return getHeapStatistics().heap_size_limit;
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
  const given = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1];
  const memory = Math.min(process.constrainedMemory() || Infinity, totalmem());
  return Number(given) * MIB || Math.min(memory / 4, 4096 * MIB);
}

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
