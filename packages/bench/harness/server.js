import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { bun } from '../../../test/support/bun.js';
import { freePort } from '../../../test/support/programs.js';
import { appIn, fastr } from './app.js';
import { onServerCore } from './cores.js';

const FASTR_VARIANTS = {
  fastr: {},
  'fastr-10-routes': { BENCH_ROUTES: '10' },
  'fastr-no-log': { LOG_LEVEL: 'warn' },
};
const BOOT_MS = 30_000;

const beside = (file) => fileURLToPath(new URL(file, import.meta.url));

/** Starts a server for a row, and resolves once its port is open. */
export async function startServer(name, row, { folder, postgresUrl, nodeFlags }) {
  const { root, databaseUrl } = appIn(folder, row.app, postgresUrl);
  const port = await freePort();
  const variant = FASTR_VARIANTS[name];
  const program = variant ? [fastr, 'start', '--host', '127.0.0.1'] : [beside(`../peers/${name}.js`)];
  const [command, ...args] = onServerCore([
    ...(row.isOnBun ? [bun] : [process.execPath, ...nodeFlags]),
    '-r',
    beside('probe.cjs'),
    ...program,
  ]);
  const env = {
    PATH: process.env.PATH,
    NODE_ENV: 'production',
    LOG_LEVEL: 'warn',
    PORT: `${port}`,
    BENCH_PUBLIC: join(root, 'public'),
    ...(databaseUrl && { DATABASE_URL: databaseUrl }),
    ...row.env,
    ...variant,
  };

  const logFile = join(folder, `${name}.log`);
  const log = openSync(logFile, 'w');
  const startedAt = performance.now();
  const child = spawn(command, args, { cwd: root, env, stdio: ['ignore', log, log, 'ipc'] });
  const exited = once(child, 'exit');
  closeSync(log);
  while (!(await isOpen(port))) {
    if (child.exitCode !== null || performance.now() - startedAt > BOOT_MS) {
      throw new Error(`${name} did not start:\n${readFileSync(logFile, 'utf8')}`);
    }
    await sleep(2);
  }

  return {
    name,
    url: `http://127.0.0.1:${port}`,
    startedAt,
    memoryMb: () => memoryMbOf(child.pid),
    async cpuMicroseconds() {
      child.send('cpu');
      return (await once(child, 'message'))[0];
    },
    async stop() {
      if (child.connected) child.disconnect();
      await exited;
    },
  };
}

async function isOpen(port) {
  const socket = connect(port, '127.0.0.1');
  try {
    await once(socket, 'connect');
    return true;
  } catch {
    return false;
  } finally {
    socket.destroy();
  }
}

/** Resident memory, with that of its child processes. */
function memoryMbOf(pid) {
  const table = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,rss='], { encoding: 'utf8' });
  const processes = table.split('\n').map((line) => line.trim().split(/\s+/).map(Number));
  const kilobytes = processes.filter(([id, parent]) => id === pid || parent === pid).map(([, , rss]) => rss);
  return kilobytes.reduce((sum, rss) => sum + rss, 0) / 1024;
}
