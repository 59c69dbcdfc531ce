// Installs the workspace when the lockfile has changed, so that a clone needs nothing but Node and npm.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const root = new URL('..', import.meta.url);
const stamp = new URL('node_modules/.installed-lock.yaml', root);
const lockfile = readFileSync(new URL('pnpm-lock.yaml', root), 'utf8');

if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== lockfile) {
  // npm hands its flags down to scripts, and these would send npx somewhere else or make it do nothing.
  const inherited = /^npm_config_(global|dry_run|prefix|location|json)$/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));
  execSync('npx --yes pnpm@10 install --frozen-lockfile --config.confirmModulesPurge=false', {
    cwd: root,
    env,
    // Standard output belongs to the caller: `npm pack` prints its file name there.
    stdio: ['ignore', process.stderr, process.stderr],
  });
  writeFileSync(stamp, lockfile);
}
