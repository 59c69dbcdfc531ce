// Compiles every package into dist/. npm runs this for `npm pack` and for an install from git.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = new URL('..', import.meta.url);
const tsc = fileURLToPath(new URL('node_modules/typescript/bin/tsc', root));

/** tsc leaves the output of a source that is gone. It would be packed, and a migration among it would run. */
function removeStaleOutput() {
  const dist = new URL('dist/', root);
  for (const file of existsSync(dist) ? readdirSync(dist, { recursive: true }) : []) {
    const [, name, module] = /^(.+?)\/(.+)\.(?:js|d\.ts)$/.exec(file.replaceAll('\\', '/')) ?? [];
    if (name && !existsSync(new URL(`packages/${name}/src/${module}.ts`, root))) rmSync(new URL(file, dist));
  }
}

removeStaleOutput();
if (!existsSync(tsc)) await import('./install.js');
process.exitCode = spawnSync(process.execPath, [tsc, '-b'], { cwd: root, stdio: 'inherit' }).status ?? 1;
