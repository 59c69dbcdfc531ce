// In a process of its own, since stray errors and the log are the process's.
import { beforeAll, expect, test } from 'vitest';
import { controller, makeApp, routes, settings } from '../../../test/support/app.js';
import { serveWithFastr } from '../../../test/support/cli.js';
import { eventually } from '../../../test/support/eventually.js';
import { logged } from './server-app.js';

const FILES = {
  ...settings(
    `const kindOf = (request) => request.query.kind;
     const fail = (kind) => { throw new Error(kind); };
     config.plugins.push(
       { name: 'listener',
         async onError(app, error, { request, source }) {
           await new Promise(setImmediate);
           app.log.info('heard', { source, text: [error?.message ?? error, error?.cause?.message].join(), url: request?.url });
         } },
       { name: 'faulty',
         afterBoot(app) { globalThis.app = app; },
         onError(app, error) {
           if (error?.message === 'loud') { setTimeout(() => fail('stray in onError')); fail('in onError'); }
         },
         beforeDispatch(app, request) { if (kindOf(request) === 'beforeDispatch') fail('beforeDispatch'); },
         beforeAction(app, { request }) { if (kindOf(request) === 'beforeAction') fail('beforeAction'); },
         afterDispatch(app, request) {
           if (kindOf(request) === 'afterDispatch') fail('afterDispatch');
           if (kindOf(request) === 'refusal') throw new HttpError(403);
         },
         whileServing: () => fail('whileServing'),
         beforeShutdown: () => fail('beforeShutdown') },
       { name: 'sleeper', whileServing: (app, signal) => sleep(1e6, null, { signal }) },
       middleware(function late(req, res, next) { next(); if (req.url.endsWith('=middleware')) next(new Error('middleware')); }),
     );`,
    "import { setTimeout as sleep } from 'node:timers/promises'; import { HttpError } from 'fastr'; import { middleware } from 'fastr/plugins';",
  ),
  ...routes(
    `route.get('/timeout', 'home#hang', { timeouts: { action: '20ms' } });
     route.get('/sse', Sse); route.get('/poll', Poll); route.get('/finish', Finish);
     route.mount('/mount', () => { throw new Error('mount'); });
     route.for('/:action', { controller: 'home' });`,
    `import { Action } from 'fastr';
     class Sse extends Action { static transport = 'sse'; start() { throw new Error('sse'); } }
     class Poll extends Action { static transport = 'longPolling'; start() { throw new Error('poll'); } }
     class Finish extends Action { static { this.onFinish(() => { throw new Error('onFinish'); }); } start() { this.finish(); } }`,
  ),
  ...controller(
    'home',
    `ok() { return [200, {}, 'ok']; }
     hang() { return new Promise((_, reject) => this.request.signal.addEventListener('abort', () => reject(this.request.signal.reason))); }
     throws() { throw new Error('throws'); }
     loud() { throw new Error('loud'); }
     async rejects() { throw 'a string'; }
     unavailable() { throw new HttpError(503, 'unavailable'); }
     view() { return this.render(); }
     missing() { throw new HttpError(404); }
     gone() { throw new HttpError(410); }
     stream() { return [200, {}, (async function* () { yield 'a'; throw new Error('stream'); })()]; }
     deferred() { return this.deferResponse(200, {}, (response) => response.fail(new Error('deferred'))); }
     stray() { setTimeout(() => { throw new Error('stray'); }); return new Promise(() => {}); }
     late() { setTimeout(() => Promise.reject(new Error('late')), 10); return this.ok(); }
     own() { app.reportError(new Error('own')); return this.ok(); }
     work() { app.run('sweep', () => { setTimeout(() => { throw new Error('work'); }); }); return this.ok(); }
     unawaited() { app.run('sweep', async () => { throw new Error('unawaited'); }); return this.ok(); }
     async task() { await leak(); return this.ok(); }
     fatal() { LSpace.clean(() => setTimeout(() => { throw new Error('fatal'); })); return this.ok(); }`,
    "import { LSpace } from 'fastr/lspace'; import leak from '../tasks/leak.ts';",
  ),
  'app/tasks/leak.ts':
    "import { task } from 'fastr'; export default task(import.meta.url, () => { setTimeout(() => { throw new Error('leak'); }, 20); });",
  'app/views/home/view.ejs': '<%= nobody %>',
  'app/views/errors/410.ejs': '<%= nothing %>',
};

/** The address that fails, the source that is named, and the error's text. */
const KINDS = [
  ['/throws', 'home#throws', 'throws'],
  ['/rejects', 'home#rejects', 'a string'],
  ['/unavailable', 'home#unavailable', 'unavailable'],
  ['/view', 'home#view', 'nobody is not defined'],
  ['/timeout', 'home#hang', 'gave no reply'],
  ['/mount', '(mount)', 'mount'],
  ['/stream', 'home#stream', 'stream'],
  ['/deferred', 'home#deferred', 'deferred'],
  ['/sse', 'Sse', 'sse'],
  ['/poll', 'Poll', 'poll'],
  ['/finish', 'Finish', 'onFinish'],
  ['/ok?kind=beforeDispatch', 'beforeDispatch of the plugin faulty', 'beforeDispatch'],
  ['/ok?kind=beforeAction', 'beforeAction of the plugin faulty', 'beforeAction'],
  ['/ok?kind=afterDispatch', 'afterDispatch of the plugin faulty', 'afterDispatch'],
  ['/ok?kind=middleware', 'beforeDispatch of the plugin middleware(late)', 'middleware'],
  ['/gone', 'The page for 410', 'nothing is not defined'],
  ['/stray', 'home#stray', 'stray'],
  ['/late', 'home#late', 'late'],
  ['/own?token=kept', 'home#own', 'own'],
  ['/work', 'sweep', 'work'],
  ['/unawaited', 'sweep', 'unawaited'],
  ['/task', 'A task', 'leak'],
];
const OUTSIDE_REQUESTS = ['sweep', 'A task'];

let server;
const lines = () =>
  server
    .output()
    .split('\n')
    .slice(0, -1)
    .flatMap((line) => (line.startsWith('{') ? JSON.parse(line) : []));
const heard = () => lines().filter(({ msg }) => msg === 'heard');
const errors = () => lines().filter(({ level }) => level === 50);
const visit = (path) =>
  fetch(server.url + path, { headers: { accept: 'text/html' } })
    .then(async (response) => [response.status, await response.text()])
    .catch(() => 'cut');

beforeAll(async () => {
  server = await serveWithFastr(makeApp(FILES), ['start']);
  await logged(server, '"msg":"heard"');
});

test.each(KINDS)('onError hears of %s, in its space', async (path, source, text) => {
  const before = heard().length;
  await visit(path);
  await eventually(() => expect(heard().length).toBeGreaterThan(before));
  const { url, ...report } = heard().at(-1);
  expect(report).toMatchObject({
    source,
    text: expect.stringContaining(text),
    requestId: errors().at(-1).requestId,
  });
  expect(report.requestId).toBeDefined();
  expect(url).toBe(OUTSIDE_REQUESTS.includes(source) ? undefined : path.replace('kept', '[filtered]'));
});

test('and of no 4xx, of none twice, and of those that stop the server', async () => {
  const statuses = await Promise.all(['/missing', '/no/route', '/ok?kind=refusal'].map(visit));
  expect(statuses.map(([status]) => status)).toEqual([404, 404, 403]);
  await visit('/fatal');
  expect((await server.exited).code).toBe(1);
  expect(heard().map(({ source }) => source)).toEqual([
    'whileServing of the plugin faulty',
    ...KINDS.map(([, source]) => source),
    'The process',
    'beforeShutdown of the plugin faulty',
  ]);
  expect(errors()).toHaveLength(heard().length);
});

test('an onError that fails is logged, and changes nothing', async () => {
  server = await serveWithFastr(makeApp(FILES), ['start']);
  expect((await visit('/loud'))[0]).toBe(500);
  await logged(server, 'onError of the plugin faulty failed: in onError');
  await logged(server, 'onError of the plugin faulty failed: stray in onError');
  expect(await visit('/ok')).toEqual([200, 'ok']);
  server.child.kill();
  expect((await server.exited).code).toBe(0);
  expect(heard().map(({ text }) => text)).toEqual(['whileServing,', 'loud,', 'beforeShutdown,']);
});
