import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { atEnd, repository } from './app.js';
import { isBun } from './bun.js';

const RUNTIME_FLAGS = isBun ? ['--no-env-file'] : [];

/** Starts the `fastr` command. `exited` resolves to `{ code, output }`. */
export function spawnFastr(cwd, args, env = {}) {
  const child = spawn(process.execPath, [...RUNTIME_FLAGS, join(repository, 'bin/fastr.js'), ...args], {
    cwd,
    env: { ...process.env, NODE_ENV: undefined, LOG_LEVEL: undefined, ...env },
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text) => {
      output += text;
    });
  }
  const exited = new Promise((resolve) => child.on('close', (code) => resolve({ code, output })));
  atEnd(() => {
    child.kill('SIGKILL');
    return exited;
  });
  return { child, exited, output: () => output };
}

export const runFastr = (cwd, args, env) => spawnFastr(cwd, args, env).exited;

/** Runs `fastr start` or `fastr dev` on a free loopback port, and resolves once it accepts requests. */
export async function serveWithFastr(cwd, args, env = {}) {
  const flags = ['-p', '0', '--host', '127.0.0.1'];
  const server = spawnFastr(cwd, [args[0], ...flags, ...args.slice(1)], {
    FASTR_SECRET: 's'.repeat(64),
    ...env,
  });
  const url = await new Promise((resolve, reject) => {
    server.child.stdout.on('data', () => {
      const [found] = /http:\/\/127\.0\.0\.1:\d+(?=\D)/.exec(server.output()) ?? [];
      if (found) resolve(found);
    });
    server.exited.then(({ output }) => reject(new Error(`fastr exited:\n${output}`)));
  });
  return { ...server, url, port: Number(new URL(url).port) };
}
