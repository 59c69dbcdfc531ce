import { createRequire } from 'node:module';

const system = process.platform === 'win32' ? 'windows' : process.platform;
const processor = process.arch === 'arm64' ? 'aarch64' : process.arch;

/** The path of Bun. Install scripts are off, so the `bun` package has not copied it into its own `bin`. */
export const bun = createRequire(import.meta.url).resolve(
  `@oven/bun-${system}-${processor}/bin/${system === 'windows' ? 'bun.exe' : 'bun'}`,
);
