import { once } from 'node:events';
import { readFileSync, renameSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { controller, makeApp, routes, settings, writeFiles } from '../../../test/support/app.js';
import { runFastr, serveWithFastr } from '../../../test/support/cli.js';
import { openSocket, rawRequest, statusOf } from '../../../test/support/socket.js';
import { develop, home, PATIENT } from './support/develop.js';

describe('a save takes effect in the same process', () => {
  test('for a controller, a model, lib/, a view and the routes; other modules keep their state', async () => {
    const top = "import Post from '../models/post.ts'; import { born } from '../../lib/state.ts';";
    const posts = (word) =>
      controller(
        'posts',
        `index() { return this.render('template', 'page', { vars: { text: '${word} ' + Post.label } }); }
        born() { return this.render('text', born); }`,
        top,
      );
    const model = (word) => ({
      'app/models/post.ts': `import lib from '../../lib/word'; export default { label: '${word} ' + lib };`,
    });
    const dev = await develop({
      ...routes("route.root('posts#index'); route.get('/born', 'posts#born');"),
      ...settings('config.cacheTemplates = true;'),
      ...posts('c1'),
      ...model('m1'),
      'lib/word.ts': "export default 'l1';",
      'lib/state.ts': 'export const born = String(Math.random());',
      'app/views/page.ejs': 'v1 <%= text %>',
    });
    const born = await dev.text('/born');
    expect(await dev.text('/')).toBe('v1 c1 m1 l1');
    await dev.saveAndSee(posts('c2'), 'v1 c2 m1 l1');
    await dev.saveAndSee(model('m2'), 'v1 c2 m2 l1');
    await dev.saveAndSee({ 'lib/word.ts': "\uFEFFexport default\r\n'l2';\r\n" }, 'v1 c2 m2 l2');
    await dev.saveAndSee({ 'app/views/page.ejs': 'v2 <%= text %>' }, 'v2 c2 m2 l2');
    await dev.saveAndSee(routes("route.root('posts#born');"), born);
  });

  test('for a new controller and a deleted one', { tags: 'slow' }, async () => {
    const dev = await develop(routes("route.for('/:controller/:action');"));
    await dev.saveAndSee(
      controller('notes', "list() { return this.render('text', 'notes'); }"),
      'notes',
      '/notes/list',
    );
    rmSync(join(dev.root, 'app/controllers/notes_controller.ts'));
    await dev.see('"status":404', '/notes/list');
  });

  test('for an action and a task', async () => {
    const action = (word) => ({
      'app/actions/say_action.ts': `import { Action } from 'fastr'; import work from '../tasks/work.ts';
        export default class SayAction extends Action { async start() { this.render('${word} ' + (await work())); this.finish(); } }`,
    });
    const dev = await develop({
      ...routes("route.get('/', SayAction);", "import SayAction from '../actions/say_action.ts';"),
      ...action('a1'),
      'app/tasks/work.ts':
        "import { task } from 'fastr'; import word from '../../lib/word.ts'; export default task(import.meta.url, () => word);",
      'lib/word.ts': "export default 't1';",
    });
    expect(await dev.text('/')).toBe('a1 t1');
    await dev.saveAndSee(action('a2'), 'a2 t1');
    await dev.saveAndSee({ 'lib/word.ts': "export default 't2';" }, 'a2 t2');
  });

  test('for JSON, a file outside the app, and an editor that saves by renaming', {
    tags: 'slow',
  }, async () => {
    const outside = join(makeApp({ 'word.ts': "export default 'o1';" }), 'word.ts');
    const top = `import data from '../../data/words.json'; import word from ${JSON.stringify(outside)};`;
    const dev = await develop({ ...home('data.word + word', top), 'data/words.json': '{ "word": "j1" }' });
    await dev.saveAndSee({ 'data/words.json': '{ "word": "j2" }' }, 'j2o1');
    for (const word of ['j3', 'j4']) {
      writeFiles(dev.root, { 'data/.words.tmp': `{ "word": "${word}" }` });
      renameSync(join(dev.root, 'data/.words.tmp'), join(dev.root, 'data/words.json'));
      await dev.see(`${word}o1`);
    }
    writeFiles('/', { [outside]: "export default 'o2';" });
    await dev.see('j4o2');
  });
});

describe('a save restarts the app behind its port', { tags: 'slow' }, () => {
  const plugin = (word) => ({
    'custom/plugins/mark/plugin.ts': `export default { afterDispatch(app, request, reply) { reply[2] += ' ${word}'; } };`,
  });

  test('for settings, what they import, plugins, init.ts and .env, and no request fails meanwhile', async () => {
    const dev = await develop({
      ...home("[process.env.WORD, process.env.INIT, process.env.SETTING].join(' ')"),
      ...settings('process.env.SETTING = word;', "import word from '../../lib/word.ts';"),
      'lib/word.ts': "export default 's1';",
      '.env': 'WORD=e1',
    });
    const statuses = new Set();
    let isDone = false;
    const clients = Array.from({ length: 3 }, async () => {
      while (!isDone) {
        const response = await fetch(dev.url, { method: 'POST', body: 'x' }).catch((error) => error);
        statuses.add(response.status ?? response.cause);
        await response.text?.();
      }
    });
    await dev.saveAndSee({ '.env': '\uFEFFexport WORD="e 2"\r\n' }, 'e 2  s1');
    await dev.saveAndSee({ 'init.ts': "process.env.INIT = 'i1';" }, 'e 2 i1 s1');
    await dev.saveAndSee({ 'lib/word.ts': "export default 's2';" }, 'e 2 i1 s2');
    await dev.saveAndSee(settings("process.env.SETTING = 's3';"), 'e 2 i1 s3');
    await dev.saveAndSee(plugin('p1'), 'e 2 i1 s3 p1');
    await dev.saveAndSee(home("'hot'"), 'hot p1');
    isDone = true;
    await Promise.all(clients);
    expect([...statuses]).toEqual([200]);
  });

  test('and sessions outlive it, with no FASTR_SECRET', async () => {
    const dev = await develop(home("(this.session.first ??= process.env.WORD ?? 'e1') + process.env.WORD"), {
      FASTR_SECRET: undefined,
    });
    const cookie = (await fetch(dev.url)).headers.get('set-cookie').split(';')[0];
    await dev.saveAndSee({ '.env': 'WORD=e2' }, 'e2e2');
    expect(await dev.text('/', { headers: { cookie } })).toBe('e1e2');
  });

  test('two quick saves during a slow shutdown leave one server, with the newest code', async () => {
    const slow = (word) =>
      settings(`process.env.WORD = '${word}';
        config.plugins.push({
          afterBoot() { console.log('up ${word}'); },
          async beforeShutdown() { console.log('leaving'); await new Promise((done) => setTimeout(done, 1000)); console.log('down ${word}'); },
        });`);
    const dev = await develop({ ...home('process.env.WORD'), ...slow('one') });
    writeFiles(dev.root, slow('two'));
    await vi.waitFor(() => expect(dev.output()).toContain('leaving'), PATIENT);
    await dev.saveAndSee(slow('three'), 'three');
    dev.child.kill('SIGTERM');
    const { code, output } = await dev.exited;
    const events = output.match(/^(up|down) \w+/gm);
    expect(events.map((event) => event.split(' ')[0]).join()).toMatch(/^up,down(,up,down)+$/);
    expect(events.at(-1)).toBe('down three');
    expect(code).toBe(0);
  });

  test('after a request that is under way has been answered, and a stream has ended well', async () => {
    const dev = await develop({
      ...home("process.env.WORD ?? 'none'"),
      ...routes(
        `route.root('home#index');
        route.get('/events', class FeedAction extends Action { static { this.transport = 'sse'; } });
        route.mount('/size', async (request) => { console.log('reading'); return new Response(String((await request.text()).length)); });`,
        "import { Action } from 'fastr';",
      ),
    });
    const events = await fetch(`${dev.url}/events`);
    const { socket, closed } = await openSocket(dev.port);
    socket.write('POST /size HTTP/1.1\r\nHost: localhost\r\nContent-Length: 1000001\r\n\r\nx');
    await vi.waitFor(() => expect(dev.output()).toContain('reading'), PATIENT);
    writeFiles(dev.root, { '.env': 'WORD=new' });
    await expect(events.text()).resolves.toBeTypeOf('string');
    socket.write('x'.repeat(1_000_000));
    expect(await closed).toMatch(/^HTTP\/1.1 200[\s\S]*1000001/);
    expect(await dev.text('/')).toBe('new');
  });

  test('when the app is stuck in a loop', async () => {
    const dev = await develop(home("(() => { console.log('stuck'); for (;;); })()"));
    const stuck = fetch(dev.url).catch(() => 'cut');
    await vi.waitFor(() => expect(dev.output()).toContain('stuck'), PATIENT);
    writeFiles(dev.root, home("'free'"));
    expect(await stuck).toBe('cut');
    await dev.see('free');
  });
});

describe('a broken file shows its error until it is mended', () => {
  test('while the app runs', async () => {
    const dev = await develop(home("'one'"));
    await dev.saveAndSee(home("'two' +"), 'SyntaxError');
    expect((await fetch(dev.url)).status).toBe(500);
    expect(dev.output()).toContain('app/controllers/home_controller.ts:3');
    await dev.saveAndSee(home('word', "import word from '../../services/word.ts';"), 'There is no file');
    await dev.saveAndSee({ 'services/word.ts': "export default 'three';" }, 'three');
    rmSync(join(dev.root, 'services/word.ts'));
    await dev.see('There is no file');
    await dev.saveAndSee({ 'services/word.ts': "export default 'four';" }, 'four');
  });

  test.each([
    ['.env', 'WORD="open', 'WORD=1', '.env:1'],
    ['tsconfig.json', '{ "extends": "./gone" }', '{}', 'tsconfig.json cannot be read'],
    ['init.ts', 'throw new Error("Not yet");', '', 'Not yet'],
    ['lib/word.ts', 'export default = 1;', 'export default 1;', 'lib/word.ts:1'],
  ])('from the very start, in %s', { tags: 'slow' }, async (file, broken, mended, shown) => {
    const dev = await develop({
      ...home("'well'", "import '../../lib/word.ts';"),
      'lib/word.ts': '',
      [file]: broken,
    });
    expect(await dev.text('/')).toContain(shown);
    expect(statusOf(await rawRequest(dev.port, 'GET /', ['Host: evil.example']))).toBe(403);
    await dev.saveAndSee({ [file]: mended }, 'well');
  });

  test('a boot that failed for want of a service is tried again on a later request', {
    tags: 'slow',
  }, async () => {
    const dev = await develop({
      ...home("'well'"),
      ...settings(
        "config.plugins.push({ afterBoot() { readFileSync(config.root + '/tmp/service'); } });",
        "import { readFileSync } from 'node:fs';",
      ),
    });
    expect(await dev.text('/')).toContain('ENOENT');
    await dev.saveAndSee({ 'tmp/service': '' }, 'well');
  });
});

test('what a request writes causes no reload', { tags: 'slow' }, async () => {
  const written = [
    'db/development.sqlite3',
    'log/app.log',
    'app/notes.log',
    'uploads/a.ts',
    'public/uploads/a.css',
    'public/files/a.html',
    'data/cache.json',
  ];
  const top = "import { mkdirSync, writeFileSync } from 'node:fs'; import { dirname } from 'node:path';";
  const write = `${JSON.stringify(written)}.map((file) => { mkdirSync(dirname(file), { recursive: true }); writeFileSync(file, '1'); }).length`;
  const dev = await develop(home(write, top));
  await dev.text('/');
  expect(readFileSync(join(dev.root, 'uploads/a.ts'), 'utf8')).toBe('1');
  await dev.saveAndSee(home("'saved'"), 'saved');
  await vi.waitFor(() => expect(dev.output()).toMatch(/Reloaded .* ms/), PATIENT);
  expect(
    dev
      .output()
      .match(/(Reloaded|Restarting).*?(?= in |$)/gm)
      .filter((line) => !/Reloaded app\/(controllers|config)/.test(line)),
  ).toEqual([]);
});

test('a stray error fails its own request, and any other ends the command', { tags: 'slow' }, async () => {
  const dev = await develop({
    ...routes("route.for('/:controller/:action');"),
    ...controller(
      'a',
      `stray() { setTimeout(() => { throw new Error('Astray'); }); return this.renderAsync(); }
      block() { for (const end = Date.now() + 200; Date.now() < end; ); return this.render('text', 'ok'); }
      fatal() { LSpace.clean(() => setTimeout(() => { throw new Error('Fatal'); })); return this.render('text', 'ok'); }`,
      "import { LSpace } from 'fastr/lspace';",
    ),
  });
  expect(await dev.text('/a/stray')).toContain('Astray');
  expect(await dev.text('/a/block')).toBe('ok');
  await dev.text('/a/fatal');
  const { code, output } = await dev.exited;
  expect(output).toMatch(/a#block blocked the event loop[\s\S]*Fatal/);
  expect(code).toBe(1);
});

test('the app ends with the command, however that ends', async () => {
  const dev = await develop(settings("config.plugins.push({ beforeShutdown() { console.log('down'); } });"));
  dev.child.kill('SIGKILL');
  expect((await dev.exited).output).toContain('down');
});

test('a second start, from the compile cache where Node has one, runs the files as they are now', {
  tags: 'slow',
}, async () => {
  const first = await develop(home("'one ' + new Error().stack", 'interface Erased {\n}\n'));
  const placeIn = (text) => /home_controller\.ts:\d+:\d+/.exec(text)[0];
  const place = placeIn(await first.text('/'));
  first.child.kill();
  await first.exited;

  const textOfNextStart = async () => {
    const dev = await serveWithFastr(first.root, ['dev']);
    const text = await (await fetch(dev.url)).text();
    dev.child.kill();
    await dev.exited;
    return text;
  };
  expect(placeIn(await textOfNextStart())).toBe(place);
  writeFiles(first.root, home("'two ' + new Error().stack", 'interface Erased {\n}\n'));
  expect(await textOfNextStart()).toMatch(/^two /);
});

test('a port that is taken gets one line, which names -p', async () => {
  const taken = createServer().listen(0, '127.0.0.1');
  await once(taken, 'listening');
  const { port } = taken.address();
  const { code, output } = await runFastr(makeApp({ '.env': `PORT=${port}` }), ['dev']);
  taken.close();
  expect(output).toMatch(new RegExp(`^Port ${port} is already in use.* -p.\\n$`));
  expect(code).toBe(1);
});
