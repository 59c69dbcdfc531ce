import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const system = process.platform === 'win32' ? 'windows' : process.platform;
const processor = process.arch === 'arm64' ? 'aarch64' : process.arch;

/** The path of Bun. Install scripts are off, so the `bun` package has not copied it into its own `bin`. */
export const bun = createRequire(import.meta.url).resolve(
  `@oven/bun-${system}-${processor}/bin/${system === 'windows' ? 'bun.exe' : 'bun'}`,
);

export const isBun = process.versions.bun !== undefined;

/** Whether this is Bun, for a test that is skipped or differs there. `limit` must begin a row of its limits in the manual. */
export function bunLacks(limit) {
  const limits = readFileSync(new URL('../../docs/bun.md', import.meta.url), 'utf8').split('## Limits')[1];
  if (!limits.replaceAll('`', '').includes(`\n| ${limit}`))
    throw new Error(`docs/bun.md lists no limit "${limit}".`);
  return isBun;
}
