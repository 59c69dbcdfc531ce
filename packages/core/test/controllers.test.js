import { beforeAll, describe, expect, test } from 'vitest';
import { bootError, controller, routes, serveApp, settings } from '../../../test/support/app.js';

let server;

beforeAll(async () => {
  server = await serveApp({
    ...routes(`route.for('/:controller/:action');`),
    ...settings(`config.env = 'development';`),
    ...controller(
      'replies',
      `static { this.afterFilter((controller, response) => { response[1]['X-Seen'] = Object.keys(response[1]).join(); }); }
      greeting = 'Hello, ' + this.params.name;
      text() { return this.render('text', this.greeting); }
      html() { return this.render('html', '<p>é</p>', { status: 201, headers: { 'X-Own': 'a' } }); }
      json() { return this.render('json', { a: [1] }); }
      csv() { this.headers['Content-Type'] = 'text/csv'; return this.render('text', this.headers['CONTENT-TYPE']); }
      constant() { return CONSTANT; }
      pieces() { return [200, {}, ['a', Buffer.from('b')]]; }
      nodeStream() { return [200, {}, Readable.from(['a', 'b'])]; }
      webStream() { return [200, {}, new Blob(['ab']).stream()]; }
      generator() { return [200, {}, (async function* () { yield 'a'; yield 'b'; })()]; }
      response() { this.setCookie('b', '2'); return new Response('ab', { headers: { 'Set-Cookie': 'a=1' } }); }
      nothing() {}
      data() { return { a: 1 }; }
      objectBody() { return [200, {}, { a: 1 }]; }
      misspelt() { return this.render('jsno', {}); }
      missing() { this.headers['X-Kept'] = 'yes'; throw new HttpError(404, 'No such post'); }
      taken() { throw new HttpError(409, 'Taken', { headers: { 'Retry-After': 60 }, errors: { seat: ['is taken'] } }); }
      otherErrors() { throw new HttpError(409, 'Taken', { cause: 1, errors: ['private'] }); }
      wrapped() {
        const caught = Object.assign(new Error('upstream'), { headers: { 'X-Key': 'private' }, errors: { key: ['private'] } });
        throw new HttpError(409, 'Taken', caught);
      }
      foreign() { throw Object.assign(new Error('Slow down'), { status: 429, expose: true }); }
      unexposed() { throw Object.assign(new Error('upstream'), { status: 404 }); }
      notAnError() { throw undefined; }`,
      `import { Readable } from 'node:stream';
      const CONSTANT = Object.freeze([200, Object.freeze({ 'X-Mixed-Case': 'a' }), 'ab']);`,
    ),
    'app/controllers/application_controller.ts': `import { Controller } from 'fastr';
      export default class ApplicationController extends Controller {
        static {
          this.beforeFilter('first', 'login');
          this.afterFilter('stamp');
          this.rescueFrom(Error, (controller) => controller.render('text', 'parent', { status: 400 }));
        }
        trace: string[] = [];
        private first() { this.trace.push('first'); return this.filterContinue(); }
        private async login() { this.trace.push('login'); if (this.params.halt) return this.redirect('/login'); }
        private stamp() { this.headers['X-Trace'] = this.trace.join(); }
      }`,
    'app/controllers/posts_controller.ts': `import Parent from './application_controller.ts';
      export default class PostsController extends Parent {
        static {
          this.skipFilter('login', { only: ['open_page'] });
          this.beforeFilter((controller) => { controller.trace.push('own'); }, { except: ['openPage'] });
          this.beforeFilter(() => { throw new RangeError('in a filter'); }, { only: ['guarded'] });
          this.afterFilter(async (controller, [, , body]) => new Response(body + '!'), { only: ['replaced'] });
          this.rescueFrom(RangeError, 'tooFar');
        }
        index() { this.trace.push('index'); return this.render('text', 'index'); }
        openPage() { return this.render('text', 'open'); }
        replaced() { return this.render('text', 'old'); }
        guarded() { return this.render('text', 'reached'); }
        async fails() { throw new TypeError('other'); }
        tooFar(error) { return this.render('text', error.message, { status: 429 }); }
      }`,
    ...controller(
      'sloppy',
      `static {
        this.beforeFilter('check');
        this.afterFilter(() => 'text', { only: ['after'] });
      }
      index() { return this.render('text', 'reached'); }
      after() { return this.render('text', 'reached'); }
      private async check() {
        if (this.params.value) return JSON.parse(this.params.value);
        if (this.params.forget) this.redirect('/login');
      }`,
    ),
  });
});

const summary = async (path) => {
  const reply = await server.send(path);
  return [reply.status, reply.headers.get('content-type'), await reply.text()];
};

describe('replies', () => {
  test.each([
    ['text?name=ada', 200, 'text/plain; charset=utf-8', 'Hello, ada'],
    ['html', 201, 'text/html; charset=utf-8', '<p>é</p>'],
    ['json', 200, 'application/json; charset=utf-8', '{"a":[1]}'],
    ['csv', 200, 'text/csv', 'text/csv'],
  ])('render: %s', async (path, ...expected) => {
    expect(await summary(`/replies/${path}`)).toEqual(expected);
  });

  test.each(['pieces', 'node_stream', 'web_stream', 'generator', 'response'])(
    'a body of %s',
    async (action) => {
      expect(await server.text(`/replies/${action}`)).toBe('ab');
    },
  );

  test('hooks change a copy with lower-case names, so a constant reply is safe', async () => {
    for (let round = 0; round < 2; round++) {
      expect((await server.send('/replies/constant')).headers.get('x-seen')).toBe('x-mixed-case');
    }
  });

  test("a Response's cookies and the controller's add up", async () => {
    const cookies = (await server.send('/replies/response')).headers.getSetCookie();
    expect(cookies.map((cookie) => cookie.split(';')[0])).toEqual(['a=1', 'b=2']);
  });

  test.each([
    ['nothing', 500, 'replies#nothing returned nothing'],
    ['data', 500, 'which is not a reply'],
    ['object_body', 500, "render('json', value)"],
    ['misspelt', 500, 'Did you mean json?'],
    ['missing', 404, 'No such post'],
    ['foreign', 429, 'Slow down'],
    ['unexposed', 500, 'upstream'],
    ['not_an_error', 500, 'undefined'],
  ])('%s is a %i', async (action, status, detail) => {
    expect(await summary(`/replies/${action}`)).toEqual([
      status,
      'application/problem+json',
      expect.stringContaining(detail),
    ]);
  });

  test('an HttpError brings headers and messages by field', async () => {
    const reply = await server.send('/replies/taken');
    expect([reply.status, reply.headers.get('retry-after')]).toEqual([409, '60']);
    expect(await reply.json()).toMatchObject({ detail: 'Taken', errors: { seat: ['is taken'] } });
  });

  test.each(['other_errors', 'wrapped'])('an HttpError refuses the options in %s', async (action) => {
    const reply = await server.send(`/replies/${action}`);
    expect([reply.status, reply.headers.get('x-key')]).toEqual([500, null]);
    expect((await reply.json()).detail).toMatch(/^HttpError's (errors|options) cannot be/);
  });

  test('an error keeps the headers that were set', async () => {
    expect((await server.send('/replies/missing')).headers.get('x-kept')).toBe('yes');
  });
});

describe('filters', () => {
  test.each([
    ['index', 200, 'first,login,own,index', 'index'],
    ['index?halt=1', 302, 'first,login', ''],
    ['open_page?halt=1', 200, 'first', 'open'],
    ['replaced', 200, 'first,login,own', 'old!'],
    ['guarded', 429, null, 'in a filter'],
    ['fails', 400, null, 'parent'],
  ])('/posts/%s', async (path, ...expected) => {
    const reply = await server.send(`/posts/${path}`);
    expect([reply.status, reply.headers.get('x-trace'), await reply.text()]).toEqual(expected);
  });

  test.each(['false', 'true', 'null', '0', '{}'])(
    'a before filter that returns %s is an error',
    async (value) => {
      const { status, detail } = await server.json(`/sloppy/index?value=${value}`);
      expect([status, detail]).toEqual([
        500,
        expect.stringContaining(`check of sloppy#index returned ${value}`),
      ]);
    },
  );

  test('a reply that a filter forgot to return is an error', async () => {
    expect((await server.json('/sloppy/index?forget=1')).detail).toContain(
      'made a reply and did not return it',
    );
  });

  test('an after filter that returns no reply is an error', async () => {
    expect((await server.json('/sloppy/after')).detail).toContain("returned 'text'");
  });
});

test.each([
  [`static { this.beforeFilter('logn'); } login() {}`, 'Did you mean login?'],
  [`static { this.afterFilter('stamp'); } stamp = () => {};`, 'a field or a #method will not do'],
  [`static { this.beforeFilter('login', { onyl: ['a'] }); } login() {}`, 'Did you mean only?'],
  [
    `static { this.beforeFilter('login', { only: ['destory'] }); } login() {} destroy() {}`,
    'Did you mean destroy?',
  ],
  [`static { this.skipFilter('login'); }`, 'not a filter'],
  [`static { this.rescueFrom(Error, 'sorry'); }`, 'rescueFrom names sorry'],
  [`render() {}`, "hides Controller's own"],
  [`session() {}`, "hides Controller's own"],
])('%s stops the boot', async (body, expected) => {
  const { message } = await bootError(controller('home', body));
  expect(message).toMatch(/^app\/controllers\/home_controller\.ts[:\d]*: /);
  expect(message).toContain(expected);
});
