import { spawn } from 'node:child_process';
import { cpSync, existsSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { atEnd, repository, tempFolder } from './app.js';

/** For a test or hook that installs packages. */
export const INSTALL_TIMEOUT = 600_000;

// A user's shell: nothing of the npm script and the test runner that started this process.
const OURS =
  /^(npm_(?!config_(registry|cache|userconfig)$)|VITEST|NODE_ENV$|LOG_LEVEL$|DATABASE_URL$|INIT_CWD$|GIT_(DIR|INDEX_FILE|WORK_TREE)$)/;
export const shell = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !OURS.test(name))),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
  NO_COLOR: '1',
  npm_config_audit: 'false',
};

export function start(cwd, [program, ...args], env) {
  // In a group of its own, so that what npm starts ends with it.
  const child = spawn(program, args, {
    cwd,
    env: { ...shell, ...env },
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const started = { child, output: '', isRunning: true };
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text) => {
      started.output += text;
    });
  }
  started.exited = new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (code) => {
      started.isRunning = false;
      resolve(code);
    });
  });
  started.stop = () => {
    if (started.isRunning && child.pid) process.kill(-child.pid, 'SIGKILL');
    return started.exited;
  };
  atEnd(started.stop);
  return started;
}

/** Runs a command as a user would, and resolves to its output. If it fails, the error holds that. */
export async function run(cwd, command, env) {
  const started = start(cwd, command, env);
  const code = await started.exited;
  if (code !== 0) throw new Error(`${command.join(' ')} exited with ${code}:\n${started.output}`);
  return started.output;
}

/** Runs a command that serves an app, on a free loopback port, and resolves once it accepts requests. */
export function serve(cwd, command, env) {
  const started = start(cwd, command, { PORT: '0', HOST: '127.0.0.1', ...env });
  return new Promise((resolve, reject) => {
    started.child.stdout.on('data', () => {
      const [url] = /http:\/\/127\.0\.0\.1:\d+(?=\D)/.exec(started.output) ?? [];
      if (url) resolve({ url, output: started.output, log: () => started.output, stop: started.stop });
    });
    started.exited.then(() => reject(new Error(`${command.join(' ')} exited:\n${started.output}`)), reject);
  });
}

export async function commitAll(folder) {
  const identity = [
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.invalid',
    '-c',
    'commit.gpgsign=false',
  ];
  await run(folder, ['git', 'init', '--quiet']);
  await run(folder, ['git', 'add', '--all']);
  await run(folder, ['git', ...identity, 'commit', '--quiet', '--message', 'Start']);
}

/** What a clone would hold if the working tree were committed: no packages and no build. */
export async function freshClone() {
  const clone = tempFolder();
  const listed = await run(repository, [
    'git',
    'ls-files',
    '-z',
    '--cached',
    '--others',
    '--exclude-standard',
  ]);
  for (const name of listed.split('\0').filter((name) => name && existsSync(join(repository, name)))) {
    cpSync(join(repository, name), join(clone, name));
  }
  await commitAll(clone);
  return clone;
}

/** An app outside the checkout. Its `fastr` is its own installed copy. */
export function appAt(root) {
  const bin = join(root, 'node_modules/.bin/fastr');
  return {
    root,
    fastr: (...args) => run(root, [bin, ...args]),
    test: (env) => run(root, ['npm', 'test'], env),
    serve: (args, env) => serve(root, [bin, ...args], env),
  };
}

let installed;

/** A new app on a packed Fastr. The first in a test file installs for real, and the later ones share its packages. */
export async function packedApp(...flags) {
  const root = join(tempFolder(), 'blog');
  const init = (...more) =>
    run(repository, [process.execPath, 'bin/fastr.js', 'init', root, ...flags, ...more]);
  if (installed) {
    await init('--skip-install');
    symlinkSync(join(await installed, 'node_modules'), join(root, 'node_modules'));
  } else {
    installed = init().then(() => root);
    await installed;
  }
  return appAt(root);
}
