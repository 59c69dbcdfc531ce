// Compiles every package into dist/. npm runs this for `npm pack` and for an install from git.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = new URL('..', import.meta.url);
const tsc = fileURLToPath(new URL('node_modules/typescript/bin/tsc', root));
/** What a plugin's folder has besides code. */
const ASSET = /\/(app\/views|public)\/.+\.(ejs|css)$/;

const filesIn = (folder) =>
  existsSync(folder)
    ? readdirSync(folder, { recursive: true }).map((file) => file.replaceAll('\\', '/'))
    : [];

/** tsc leaves the output of a source that is gone. It would be packed, and a migration among it would run. */
function removeStaleOutput() {
  const dist = new URL('dist/', root);
  for (const file of filesIn(dist)) {
    const [, name, path] = /^(.+?)\/(.+)$/.exec(file) ?? [];
    const source = path?.replace(/\.(js|d\.ts)$/, '.ts');
    const isOutput = source !== path || ASSET.test(file);
    if (isOutput && !existsSync(new URL(`packages/${name}/src/${source}`, root))) rmSync(new URL(file, dist));
  }
}

function copyAssets() {
  const [from, to] = [new URL('packages/features/src/', root), new URL('dist/features/', root)];
  for (const file of filesIn(from)) if (ASSET.test(file)) cpSync(new URL(file, from), new URL(file, to));
}

removeStaleOutput();
copyAssets();
if (!existsSync(tsc)) await import('./install.js');
process.exitCode = spawnSync(process.execPath, [tsc, '-b'], { cwd: root, stdio: 'inherit' }).status ?? 1;
