import { readFileSync, rmSync, symlinkSync } from 'node:fs';
import { Agent } from 'node:http';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { controller, tempFolder, writeFiles } from '../../../test/support/app.js';
import { serveWithFastr } from '../../../test/support/cli.js';
import { eventually } from '../../../test/support/eventually.js';
import { openSocket } from '../../../test/support/socket.js';
import { ask, home, logged, serverApp, who, workersOf } from './server-app.js';

const start = (root, count = 2, env = {}) => serveWithFastr(root, ['start', '--workers', `${count}`], env);

function isRunning(pid) {
  try {
    process.kill(Number(pid), 0);
    // An orphan stays listed until something collects it, which in a container may be never.
    return process.platform !== 'linux' || !readFileSync(`/proc/${pid}/stat`, 'utf8').includes(') Z ');
  } catch {
    return false;
  }
}

test('--workers auto serves from one process a core, on one port', async () => {
  const server = await start(serverApp(), 'auto');
  const workers = await workersOf(server, availableParallelism());
  expect(workers.map(({ pid }) => pid)).not.toContain(server.child.pid);
});

describe('SIGHUP', () => {
  test('picks up new code and a new .env, keeps the port, and finishes open requests', async () => {
    const root = serverApp('', { '.env': 'WORD=old' });
    const server = await start(root);
    const old = await workersOf(server, 2);
    const slow = ask(`${server.url}/home/slow?ms=3000`);
    await logged(server, 'slow began');
    writeFiles(root, { ...home(2), '.env': 'WORD=new\nPORT=1' });
    server.child.kill('SIGHUP');
    await logged(server, 'Reloaded 2 worker');
    await eventually(() => expect(old.filter(({ pid }) => isRunning(pid))).toEqual([]));
    expect(await slow).toEqual({ status: 200, body: 'done' });
    expect(await workersOf(server, 2)).toMatchObject(Array(2).fill({ version: 2, word: 'new' }));
  });

  test('leaves the health path at 200 on every connection', async () => {
    const server = await start(serverApp(), 1);
    const agent = new Agent({ keepAlive: true });
    const statuses = new Set();
    await ask(`${server.url}/up`, agent);
    server.child.kill('SIGHUP');
    const deadline = performance.now() + 30_000;
    while (!server.output().includes('plugin shut down') && performance.now() < deadline) {
      statuses.add((await ask(`${server.url}/up`, agent)).status);
    }
    expect([...statuses]).toEqual([200]);
    expect(server.output()).toMatch('Reloaded 1 worker');
  });

  test.each([
    ['throws', { 'init.ts': "throw new Error('no good');" }, /Reload failed, and 2 old.*no good/],
    ['exits', { 'init.ts': 'process.exit(3);' }, /Reload failed.*exited with code 3 while it booted/],
  ])(
    'leaves the old workers serving when the new code %s, and works again later',
    async (_, files, message) => {
      const root = serverApp();
      const server = await start(root);
      const old = await workersOf(server, 2);
      writeFiles(root, { ...home(2), ...files });
      server.child.kill('SIGHUP');
      await logged(server, message);
      expect(await workersOf(server, 2)).toEqual(expect.arrayContaining(old));
      rmSync(join(root, 'init.ts'));
      server.child.kill('SIGHUP');
      await logged(server, 'Reloaded 2 worker');
      expect((await who(server)).version).toBe(2);
    },
  );

  test('during a reload ends with the newest code in every worker', async () => {
    const root = serverApp('', { 'init.ts': "console.log('booting', process.pid);" });
    const server = await start(root);
    server.child.kill('SIGHUP');
    await logged(server, /(booting.*){4}/s);
    writeFiles(root, home(3));
    server.child.kill('SIGHUP');
    await logged(server, /Reloaded.*Reloaded/s);
    expect(await workersOf(server, 2)).toMatchObject([{ version: 3 }, { version: 3 }]);
  });

  test('follows a link to the current release, even once the first is gone', async () => {
    const [first, second, current] = [serverApp(), serverApp('', home(2)), join(tempFolder(), 'current')];
    symlinkSync(first, current);
    const server = await start(current, 1, { PWD: current });
    rmSync(current);
    symlinkSync(second, current);
    rmSync(first, { recursive: true });
    server.child.kill('SIGHUP');
    await logged(server, 'Reloaded');
    await eventually(async () => expect((await who(server)).version).toBe(2));
  });
});

describe('a worker that dies', () => {
  test('is replaced, on the same port', async () => {
    const server = await start(serverApp(), 1);
    const { pid } = await who(server);
    process.kill(pid, 'SIGKILL');
    await logged(server, `Worker ${pid} was killed by SIGKILL`);
    expect((await eventually(() => who(server))).pid).not.toBe(pid);
  });

  test('leaves no client waiting on a connection that it was about to get', async () => {
    const server = await start(serverApp());
    const { pid } = await who(server);
    process.kill(pid, 'SIGSTOP');
    const clients = await Promise.all(Array.from({ length: 4 }, () => openSocket(server.port)));
    await who(server);
    process.kill(pid, 'SIGKILL');
    for (const { socket } of clients) socket.write('GET /up HTTP/1.0\r\n\r\n');
    await eventually(() => expect(clients.filter(({ socket }) => !socket.closed)).toHaveLength(0));
  });

  test('of an error outside any request drains, and is replaced', async () => {
    const server = await start(serverApp());
    const { pid } = JSON.parse((await ask(`${server.url}/home/crash`)).body);
    await logged(server, /nobody owns me.*plugin shut down/s);
    expect((await workersOf(server, 2)).map((worker) => worker.pid)).not.toContain(pid);
  });

  test('is tried again ever later while nothing can boot', async () => {
    const root = serverApp('', {
      'init.ts': "if ((await import('node:fs')).existsSync('outage')) throw new Error('no good');",
    });
    const server = await start(root);
    const [doomed, survivor] = await workersOf(server, 2);
    writeFiles(root, { outage: '' });
    process.kill(doomed.pid, 'SIGKILL');
    await logged(server, /no good.*another in 250 ms.*no good.*another in 500 ms/s);
    expect(await who(server)).toEqual(survivor);
    rmSync(join(root, 'outage'));
    expect(await workersOf(server, 2)).toContainEqual(survivor);
  });
});

describe('a worker that dies is replaced from the release that was serving', () => {
  /** Kills the only worker, and gives what its replacement says. */
  async function replacementOf(server) {
    const { pid } = await who(server);
    process.kill(pid, 'SIGKILL');
    await logged(server, `Worker ${pid} was killed by SIGKILL. Starting another.`);
    return eventually(() => who(server));
  }

  function linkedTo(release) {
    const current = join(tempFolder(), 'current');
    symlinkSync(release, current);
    const switchTo = (next) => {
      rmSync(current);
      symlinkSync(next, current);
    };
    return { current, switchTo };
  }

  test('when the link leads to one that failed to boot, time and again', async () => {
    const { current, switchTo } = linkedTo(serverApp());
    const server = await start(current, 1, { PWD: current });
    switchTo(serverApp('', home('(')));
    server.child.kill('SIGHUP');
    await logged(server, 'Reload failed');
    for (let death = 0; death < 3; death++) expect((await replacementOf(server)).version).toBe(1);
  });

  test('when its files and its .env were changed, added to and deleted in place', async () => {
    const root = serverApp('', {
      ...controller(
        'page',
        "show() { return this.render('template', 'page/show', { vars: { words: [typed, plain, data.word, process.env.ADDED].join() } }); }",
        "import typed from '../../lib/typed.ts'; import plain from '../../lib/plain.js'; import data from '../../lib/data.json';",
      ),
      'lib/typed.ts': "export default 'typed' as string;",
      'lib/plain.js': "export default 'pläin';",
      'lib/data.json': '{ "word": "data" }',
      'app/views/page/show.pug': 'include _words',
      'app/views/page/_words.pug': 'p= words',
      '.env': 'WORD=old',
    });
    const server = await start(root, 1);
    rmSync(join(root, 'lib/typed.ts'));
    rmSync(join(root, 'app/views/page/show.pug'));
    writeFiles(root, {
      ...home(2),
      ...controller('added', '('),
      'init.ts': "throw new Error('no good');",
      'custom/plugins/added/plugin.ts': '(',
      'lib/plain.js': '(',
      'lib/data.json': '(',
      'app/views/page/_words.pug': 'p= lacking.word',
      '.env': 'WORD=new\nADDED=added\nnonsense',
    });
    server.child.kill('SIGHUP');
    await logged(server, 'Reload failed');
    const page = { status: 200, body: '<p>typed,pläin,data,</p>' };
    expect(await ask(`${server.url}/page/show`)).toEqual(page);
    expect(await replacementOf(server)).toMatchObject({ version: 1, word: 'old' });
    expect(await ask(`${server.url}/page/show`)).toEqual(page);
  });

  test('while a reload boots, and from the new one after that', async () => {
    const root = serverApp();
    const server = await start(root, 1);
    const gate =
      "while (!(await import('node:fs')).existsSync('go')) await new Promise((go) => setTimeout(go, 20));";
    writeFiles(root, { ...home(2), 'init.ts': `console.log('booting'); ${gate}` });
    server.child.kill('SIGHUP');
    await logged(server, 'booting');
    expect((await replacementOf(server)).version).toBe(1);
    writeFiles(root, { go: '' });
    await logged(server, /Reloaded.*plugin shut down/s);
    writeFiles(root, home(3));
    expect((await replacementOf(server)).version).toBe(2);
  });

  test('or from the present one, if its folder is gone', async () => {
    const first = serverApp();
    const { current, switchTo } = linkedTo(first);
    const server = await start(current, 1, { PWD: current });
    switchTo(serverApp('', home(2)));
    rmSync(first, { recursive: true });
    expect((await replacementOf(server)).version).toBe(2);
    await logged(server, "runs the app's present files");
  });
});

test('workers that cache no templates see a view change', async () => {
  const view = (text) => ({ 'app/views/page/show.ejs': text });
  const root = serverApp('config.cacheTemplates = false;', {
    ...controller('page', 'show() { return this.render(); }'),
    ...view('old'),
  });
  const server = await start(root, 1);
  writeFiles(root, view('new'));
  expect((await ask(`${server.url}/page/show`)).body).toBe('new');
});

describe('no worker outlives a supervisor', () => {
  test('that is killed, though it finishes its requests', async () => {
    const server = await start(serverApp());
    const workers = await workersOf(server, 2);
    const slow = ask(`${server.url}/home/slow?ms=1000`);
    await logged(server, 'slow began');
    server.child.kill('SIGKILL');
    expect((await slow).body).toBe('done');
    await logged(server, /plugin shut down.*plugin shut down/s);
    await eventually(() => expect(workers.filter(({ pid }) => isRunning(pid))).toEqual([]));
  });

  test('that is stopped along with all its workers, as by Ctrl-C', async () => {
    const server = await start(serverApp());
    const workers = await workersOf(server, 2);
    const slow = ask(`${server.url}/home/slow?ms=1000`);
    await logged(server, 'slow began');
    for (const { pid } of [server.child, ...workers]) process.kill(pid, 'SIGINT');
    expect((await slow).body).toBe('done');
    expect(await server.exited).toEqual({ code: 0, output: expect.not.stringMatching(/Starting another/) });
  });

  test('that is stopped while one is stuck in a loop', async () => {
    const server = await start(serverApp("config.timeouts.shutdown = '100ms';"), 1);
    const { pid } = await who(server);
    void ask(`${server.url}/home/spin`).catch(() => {});
    await logged(server, 'spin began');
    server.child.kill('SIGTERM');
    expect(await server.exited).toEqual({ code: 1, output: expect.stringContaining(`Killed worker ${pid}`) });
  });

  test('that is stopped while one boots', async () => {
    const root = serverApp();
    const server = await start(root, 1);
    writeFiles(root, { 'init.ts': "console.log('booting', process.pid); await new Promise(() => {});" });
    server.child.kill('SIGHUP');
    await logged(server, /booting \d+\n/);
    server.child.kill('SIGTERM');
    const { code, output } = await server.exited;
    expect([code, isRunning(/booting (\d+)/.exec(output)[1])]).toEqual([0, false]);
  });
});
