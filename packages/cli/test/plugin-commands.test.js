import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { makeApp, routes, settings, tempFolder, writeFiles } from '../../../test/support/app.js';
import { runFastr, spawnFastr } from '../../../test/support/cli.js';

const HOOKS = `afterBoot() { console.log('booted'); },
  whileServing() { console.log('serving'); },
  onError(app, error, { source }) { console.log(\`heard \${error.message} from \${source}\`); },
  beforeShutdown() { console.log('down'); },`;

const appWith = (commands, files) =>
  makeApp({
    'custom/plugins/tools/plugin.ts': `import { once } from 'node:events'; import { setTimeout as sleep } from 'node:timers/promises';
      export default { ${HOOKS} commands: { ${commands} } };`,
    ...files,
  });

const said = (started, text) => vi.waitFor(() => expect(started.output()).toContain(text), 30_000);

async function interrupt(root, args, signal) {
  const started = spawnFastr(root, args);
  await said(started, 'working');
  started.child.kill(signal);
  return started;
}

describe("a plugin's command", () => {
  test('runs between the boot and the shutdown, in development, with its words untouched', async () => {
    const root = appWith(
      'echo: { run(app, args) { setInterval(() => {}, 1000); console.log(app.config.env, JSON.stringify(args)); } }',
    );
    const args = ['a b', '--help', '-V', '--', '--force=1', ''];
    expect(await runFastr(root, ['echo', ...args])).toEqual({
      code: 0,
      output: `booted\ndevelopment ${JSON.stringify(args)}\ndown\n`,
    });
  });

  test('has an id in its log lines, in the NODE_ENV that is set', async () => {
    const root = appWith("say: { run(app) { app.log.info('said'); } }");
    const { output } = await runFastr(root, ['say'], {
      NODE_ENV: 'production',
      FASTR_SECRET: 's'.repeat(64),
    });
    expect(JSON.parse(/^\{.*said.*$/m.exec(output)[0])).toMatchObject({ requestId: expect.any(String) });
  });

  test('with boot: false has the routes, and starts no plugin', async () => {
    const root = appWith(
      'paths: { boot: false, run(app) { console.log(app.routes[0].path); } }',
      routes("route.mount('/here', () => new Response(''));"),
    );
    expect(await runFastr(root, ['paths'])).toEqual({
      code: 0,
      output: expect.stringMatching(/^\/here\S*\n$/),
    });
  });

  test("that throws exits 1 with the app's line and no other, and onError hears of it once", async () => {
    const { code, output } = await runFastr(appWith("fail: { run() { throw new Error('no luck'); } }"), [
      'fail',
    ]);
    expect(code).toBe(1);
    expect(output).toMatch(/Error: no luck\n {4}at custom\/plugins\/tools\/plugin\.ts:\d+/);
    expect(output.match(/ at .*:\d+|heard.*|^down/gm).sort()).toEqual([
      expect.stringContaining('plugin.ts'),
      'down',
      'heard no luck from fastr fail',
    ]);
  });

  test.each([
    ['keeps the exit code that it set', 'process.exitCode = 3;', 3],
    ['fails if it leaves a rejection unhandled', "Promise.reject(new Error('stray'));", 1],
    [
      'does not fail for a stray error of work that it gave to app.run',
      "await app.run('job', () => { Promise.reject(new Error('stray')); });",
      0,
    ],
  ])('%s', async (_, body, code) => {
    const ran = await runFastr(appWith(`go: { async run(app) { ${body} } }`), ['go']);
    expect(ran).toEqual({ code, output: expect.stringContaining('down') });
  });

  test.each([
    ['SIGTERM', "await once(signal, 'abort');", 0],
    ['SIGINT', 'await sleep(600_000, 0, { signal });', 130],
  ])('hears of %s by its signal', async (name, body, code) => {
    const root = appWith(`work: { async run(app, args, signal) { console.log('working'); ${body} } }`);
    const { exited } = await interrupt(root, ['work'], name);
    expect(await exited).toEqual({ code, output: 'booted\nworking\ndown\n' });
  });

  describe('that ignores its signal', { tags: 'slow' }, () => {
    const deaf = "work: { run() { console.log('working'); return new Promise(() => {}); } }";

    test('is cut off by a second one', async () => {
      const started = await interrupt(
        appWith(deaf, settings("config.timeouts.shutdown = '10m';")),
        ['work'],
        'SIGINT',
      );
      await said(started, 'Waiting for fastr work');
      started.child.kill('SIGINT');
      expect(await started.exited).toEqual({ code: 130, output: expect.stringContaining('down') });
    });

    test('is cut off after timeouts.shutdown', async () => {
      const { exited } = await interrupt(
        appWith(deaf, settings("config.timeouts.shutdown = '50ms';")),
        ['work'],
        'SIGTERM',
      );
      expect(await exited).toEqual({ code: 143, output: expect.stringContaining('fastr work was cut off') });
    });
  });

  test("with the name of any of Fastr's own stops the boot, with the fix", { tags: 'slow' }, async () => {
    const { output } = await runFastr(tempFolder(), ['--help']);
    const names = output.match(/(?<=^ {2})\w[\w|]*/gm).flatMap((name) => name.split('|'));
    expect(names).toEqual(expect.arrayContaining(['g', 'run', 'upgrade', 'help']));
    const root = makeApp({});
    for (const name of names) {
      const plugin = `config.plugins.push({ name: 'tools', commands: { ${name}: { run() {} } } });`;
      writeFiles(root, settings(plugin));
      expect(await runFastr(root, ['run', 'script.ts'])).toEqual({
        code: 1,
        output: expect.stringContaining(`both have the command ${name}. Rename it in tools.`),
      });
    }
  });
});

describe('fastr --help', { tags: 'slow' }, () => {
  const prune = "prune: { description: 'Delete old incidents', run() {} }";

  test("lists the plugins' commands and starts none, and a misspelt one is suggested", async () => {
    const root = appWith(prune, settings('setInterval(() => {}, 1000);'));
    const { code, output } = await runFastr(root, ['--help']);
    expect([code, output]).toEqual([
      0,
      expect.stringMatching(/console[\s\S]*\n {2}prune +Delete old incidents\n$/),
    ]);
    expect((await runFastr(root, ['help', 'prune'])).output).toContain('Delete old incidents');
    expect(await runFastr(root, ['prnue'])).toEqual({
      code: 1,
      output: expect.stringContaining('Did you mean prune?'),
    });
  });

  test('survives broken settings, which a command then names', async () => {
    const root = appWith(prune, settings("throw new Error('bad settings');"));
    expect(await runFastr(root, ['--help'])).toEqual({
      code: 0,
      output: expect.stringMatching(/console[\s\S]*not listed[\s\S]*bad settings/),
    });
    expect(await runFastr(root, ['prune'])).toEqual({
      code: 1,
      output: expect.stringContaining('bad settings'),
    });
    expect((await runFastr(root, ['strat'])).output).toContain('Did you mean start?');
  });

  test('outside an app says nothing of plugins', async () => {
    expect((await runFastr(tempFolder(), ['--help'])).output).not.toContain("plugins'");
    expect((await runFastr(tempFolder(), ['strat'])).output).toContain('Did you mean start?');
  });

  test('of a built-in command does not read the settings', async () => {
    const root = appWith(prune, settings("console.log('settings read');"));
    expect((await runFastr(root, ['db', '--help'])).output).not.toContain('settings read');
  });
});

describe('fastr run', () => {
  test('runs a script from the working directory, with the models and its own flags', async () => {
    const root = appWith('', {
      ...settings(
        "config.plugins.push(database({ url: 'sqlite::memory:' }));",
        "import { database } from 'fastr/plugins';",
      ),
      'scripts/ask.ts': `import { Model } from 'fastr/record';
        const rows: unknown = await Model.query('select 1 as one');
        console.log(JSON.stringify(rows), process.argv[1] === import.meta.filename, ...process.argv.slice(2));
        export default (app, args, signal) => console.log(app.config.env, signal.aborted, ...args);`,
    });
    expect(await runFastr(join(root, 'scripts'), ['run', 'ask.ts', '--version', '--', '-h'])).toEqual({
      code: 0,
      output: 'booted\n[{"one":1}] true --version -- -h\ndevelopment false --version -- -h\ndown\n',
    });
  });

  test('names the line that threw, and a file that is not there', async () => {
    const root = appWith('', { 'fail.ts': "\nthrow new Error('no luck');" });
    expect(await runFastr(root, ['run', 'fail'])).toEqual({
      code: 1,
      output: expect.stringContaining('at fail.ts:2'),
    });
    expect(await runFastr(root, ['run', 'none.ts'])).toEqual({
      code: 1,
      output: expect.stringMatching(/^There is no file .*none\.ts/),
    });
  });

  test('lets Ctrl-C end a script that is in an endless loop', async () => {
    const root = appWith('', { 'spin.ts': "console.log('working'); for (;;);" });
    const { child, exited } = await interrupt(root, ['run', 'spin.ts'], 'SIGINT');
    await exited;
    expect(child.signalCode).toBe('SIGINT');
  });
});
