import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { bunLacks } from '../../../test/support/bun.js';
import { runFastr, serveWithFastr } from '../../../test/support/cli.js';
import { ask, logged, serverApp, who } from './server-app.js';

const env = { FASTR_SECRET: 's'.repeat(64) };

for (const [how, flags, tags] of [
  ['in one process', [], []],
  ['with workers', ['--workers', '2'], 'slow'],
]) {
  describe(`fastr start ${how}`, { tags, skip: flags.length > 0 && bunLacks('--workers') }, () => {
    const start = (extraSettings) => serveWithFastr(serverApp(extraSettings), ['start', ...flags]);

    test.each(['SIGTERM', 'SIGINT'])(
      '%s finishes a request, shuts the plugins down and exits 0',
      async (signal) => {
        const server = await start();
        const slow = ask(`${server.url}/home/slow?ms=500`);
        await logged(server, 'slow began');
        server.child.kill(signal);
        expect(await slow).toEqual({ status: 200, body: 'done' });
        const { code, output } = await server.exited;
        expect(code).toBe(0);
        expect(output).toMatch(/"action":"home#slow","status":200.*plugin shut down/s);
        expect(output).not.toMatch(/cut off|Starting another/);
      },
    );

    test.each([
      ['the deadline', "config.timeouts.shutdown = '200ms';", 1],
      ['a second signal', "config.timeouts.shutdown = '1h';", 2],
    ])('names what %s cuts off', { tags: 'slow' }, async (_, extraSettings, signals) => {
      const server = await start(extraSettings);
      const slow = ask(`${server.url}/home/slow?ms=600000`).catch((error) => error.code);
      await logged(server, 'slow began');
      server.child.kill('SIGTERM');
      // Two that come close together count as one, as when npm passes on a Ctrl-C.
      if (signals === 2) await sleep(700).then(() => server.child.kill('SIGTERM'));
      expect(await slow).toBe('ECONNRESET');
      const { code, output } = await server.exited;
      expect(code).toBe(0);
      expect(output).toMatch(/\["GET \/home\/slow"\].*cut off 1 open request.*plugin shut down/s);
    });

    test('an uncaught error under a request fails that request alone', async () => {
      const server = await start();
      expect((await ask(`${server.url}/home/stray`)).status).toBe(500);
      expect((await who(server)).version).toBe(1);
      expect(server.output()).not.toMatch('plugin shut down');
    });

    test('a taken port gets one line that names -p', async () => {
      const { port } = await start();
      const args = ['start', '--host', '127.0.0.1', '-p', `${port}`, ...flags];
      expect(await runFastr(serverApp(), args, { ...env, LOG_LEVEL: 'warn' })).toEqual({
        code: 1,
        output: `Port ${port} is already in use. Stop what is using it, or choose another with -p.\n`,
      });
    });

    test('a boot that fails is explained once', async () => {
      const args = ['start', '--host', '127.0.0.1', '-p', '0', ...flags];
      const { code, output } = await runFastr(serverApp(), args, { FASTR_SECRET: undefined });
      expect(code).toBe(1);
      expect(output).toMatch(/^The app cannot start in production .*\n {2}- FASTR_SECRET is not set.*\n$/);
    });
  });
}

describe('fastr start in one process', () => {
  test('drains and exits 1 on an error outside any request', async () => {
    const server = await serveWithFastr(serverApp(), ['start']);
    await ask(`${server.url}/home/crash`);
    const { code, output } = await server.exited;
    expect(code).toBe(1);
    expect(output).toMatch(/nobody owns me.*plugin shut down/s);
  });

  test('survives a SIGHUP, and says what reloading needs', async () => {
    const server = await serveWithFastr(serverApp(), ['start']);
    server.child.kill('SIGHUP');
    await logged(server, '--workers');
    expect((await who(server)).pid).toBe(server.child.pid);
  });
});

test.skipIf(bunLacks('--workers')).each(['0', '-1', '1.5', 'many', '100000'])(
  '--workers %s is refused',
  async (count) => {
    const { code, output } = await runFastr(serverApp(), ['start', `--workers=${count}`], env);
    expect([code, output]).toEqual([1, expect.stringContaining(`There cannot be '${count}' workers.`)]);
  },
);

test("Node's fetch client, which takes 5 MB, is not loaded for an app that does not use it", async () => {
  const report = "console.log('undici:', process.moduleLoadList.some((name) => name.includes('undici')))";
  const server = await serveWithFastr(
    serverApp(`config.plugins.push({ beforeShutdown() { ${report}; } });`),
    ['start'],
  );
  expect((await ask(`${server.url}/home/slow?ms=1`)).status).toBe(200);
  server.child.kill('SIGTERM');
  expect((await server.exited).output).toContain('undici: false');
});
