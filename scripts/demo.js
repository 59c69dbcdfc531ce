// `npm start`: makes an app as a new user would, with `fastr init` and a scaffold, and serves it.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const repository = fileURLToPath(new URL('..', import.meta.url));
const app = join(repository, 'tmp/demo');
const stamp = join(repository, 'tmp/demo.stamp');
const bin = join(repository, 'bin/fastr.js');

// The demo has its own SQLite file, whatever database the shell is set up for.
delete process.env.DATABASE_URL;
process.env.NODE_ENV = 'development';

function fastr(cwd, ...args) {
  console.log(`$ fastr ${args.join(' ')}`);
  const { status } = spawnSync(process.execPath, [bin, ...args], {
    cwd,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  if (status !== 0) process.exit(status ?? 1);
}

/** Changes whenever anything that `fastr init` would pack does. */
function fingerprint() {
  const inFolder = (folder) =>
    readdirSync(join(repository, folder), { recursive: true }).map((name) => join(folder, name));
  const hash = createHash('sha256');
  for (const name of ['package.json', ...['bin', 'dist', 'templates'].flatMap(inFolder)].sort()) {
    const path = join(repository, name);
    if (statSync(path).isFile() && !name.endsWith('.tsbuildinfo'))
      hash.update(name).update(readFileSync(path));
  }
  return hash.digest('hex');
}

/** Someone may have been trying things in the old demo, so it is moved aside, less what npm can bring back. */
function retire() {
  const aside = `${app}-${new Date().toISOString().replace(/\D/g, '').slice(0, 14)}`;
  rmSync(join(app, 'node_modules'), { recursive: true, force: true });
  renameSync(app, aside);
  console.log(`The demo is out of date. The old one is now in ${relative('.', aside)}.`);
}

const current = fingerprint();
if (!existsSync(app) || !existsSync(stamp) || readFileSync(stamp, 'utf8') !== current) {
  rmSync(stamp, { force: true });
  if (existsSync(app)) retire();
  console.log('Making the demo app. Only this first run installs packages.');
  fastr(repository, 'init', relative(repository, app));
  fastr(app, 'generate', 'scaffold', 'Post', 'title:string', 'body:text', 'done:boolean');
  writeFileSync(stamp, current);
}
fastr(app, 'db', 'migrate');

console.log(`\nThe demo is in ${relative('.', app)}. Open /posts in two windows, and add a post in one.`);
// In this process, so that a signal reaches the server.
process.chdir(app);
process.argv.splice(1, 1, bin, 'dev');
await import(pathToFileURL(bin).href);
