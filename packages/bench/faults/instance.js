import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const repository = join(import.meta.dirname, '../../..');

export const FASTR = join(repository, 'bin/fastr.js');

/** Nothing else is passed on, least of all a DATABASE_URL of whoever runs this. */
export const instanceEnv = (env) => ({
  PATH: process.env.PATH,
  FASTR_SECRET: 'f'.repeat(64),
  APP_URL: 'http://shop.example',
  ...env,
});

export function copyApp(stage, app = 'app') {
  const root = stage.folder();
  cpSync(join(import.meta.dirname, app), root, { recursive: true });
  writeFileSync(join(root, 'package.json'), '{ "type": "module" }');
  mkdirSync(join(root, 'node_modules'));
  symlinkSync(repository, join(root, 'node_modules/fastr'));
  return root;
}

/** Runs a copy of the app under `fastr start`, on a free loopback port. */
export async function startInstance(stage, { app, workers, env = {} } = {}) {
  const root = copyApp(stage, app);
  const flags = ['--host', '127.0.0.1', '-p', '0', '--migrate', ...(workers ? [`--workers=${workers}`] : [])];
  const server = stage.spawn(process.execPath, [FASTR, 'start', ...flags], {
    cwd: root,
    env: instanceEnv(env),
    ignore: /"msg":"request"|On purpose| is done"/,
  });
  const [url] = /http:\S+/.exec(await server.said(/listening on/));
  return { ...server, root, url };
}
