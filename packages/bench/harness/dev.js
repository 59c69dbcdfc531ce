import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort } from '../../../test/support/programs.js';
import { appIn, fastr } from './app.js';
import { isPinned } from './cores.js';

const BOOT_MS = 30_000;
const RETRY_MS = 10;

/** Times `fastr dev`, from spawning it to the last byte of the row's page. */
export async function prepareDev(_name, row, { folder, nodeFlags }) {
  const { root } = appIn(folder, row.app);
  const inApp = { cwd: root, env: { PATH: process.env.PATH } };
  execFileSync(process.execPath, [fastr, 'db', 'migrate'], inApp);

  async function boot() {
    const port = await freePort();
    // It is two processes, and there is no load to keep apart from them.
    const cores = isPinned ? ['taskset', '-c', '0,1'] : [];
    const [command, ...args] = [...cores, process.execPath, ...nodeFlags, fastr, 'dev', '-p', `${port}`];
    const startedAt = performance.now();
    const child = spawn(command, args, { ...inApp, stdio: ['ignore', 'ignore', 'inherit'] });
    const exited = once(child, 'exit');
    try {
      const body = await firstPage(`http://127.0.0.1:${port}${row.path}`, child);
      if (!body.includes(row.shows)) throw new Error(`fastr dev answered ${row.path} with:\n${body}`);
      return { body, figures: { startMs: performance.now() - startedAt } };
    } finally {
      child.kill();
      await exited;
    }
  }
  // The first boot warms the disk's cache, and Node's compile cache where it has one.
  return { body: (await boot()).body, sample: async () => (await boot()).figures };
}

/** Once the port is open, a request waits there until the app is ready. */
async function firstPage(url, child) {
  const options = {
    headers: { accept: 'text/html', connection: 'close' },
    signal: AbortSignal.timeout(BOOT_MS),
  };
  for (; ; await sleep(RETRY_MS)) {
    try {
      return await (await fetch(url, options)).text();
    } catch (error) {
      if (error.cause?.code !== 'ECONNREFUSED' || child.exitCode !== null) throw error;
    }
  }
}
