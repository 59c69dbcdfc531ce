import { once } from 'node:events';
import { createRequire } from 'node:module';
import { SpanKind, SpanStatusCode } from '@opentelemetry/api';
import { HttpInstrumentation } from '@opentelemetry/instrumentation-http';
import { PgInstrumentation } from '@opentelemetry/instrumentation-pg';
import { UndiciInstrumentation } from '@opentelemetry/instrumentation-undici';
import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-node';
import fc from 'fast-check';
import { createApp } from 'fastr';
import { span } from 'fastr/lspace';
import { Model } from 'fastr/record';
import { SMTPServer } from 'smtp-server';
import { afterAll, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { atEnd, controller, makeApp, routes, serveApp, settings } from '../../../test/support/app.js';
import { runFastr, serveWithFastr } from '../../../test/support/cli.js';
import { hasDatabase, startDatabase } from '../../../test/support/databases.js';
import { eventually } from '../../../test/support/eventually.js';

const TRACE_ID = '4bf92f3577b34da6a3ce929d0e0e4736';
const CALLER_ID = '00f067aa0ba902b7';
const FROM_CALLER = { headers: { traceparent: `00-${TRACE_ID}-${CALLER_ID}-01` } };
const TOP = "import { database, opentelemetry } from 'fastr/plugins';";

const dialect = hasDatabase('postgres') ? 'postgres' : 'sqlite';
const exporter = new InMemorySpanExporter();
new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }).register();
// The test's own requests stay out.
new UndiciInstrumentation({ requireParentforSpans: true });
new PgInstrumentation({ requireParentSpan: true, ignoreConnectSpans: true });

const named = (name) => exporter.getFinishedSpans().filter((span) => span.name === name);
const idOf = (span) => span.spanContext().spanId;

async function one(name) {
  await eventually(() => expect(named(name)).toHaveLength(1));
  return named(name)[0];
}

/** What the driver sends on a connection that a statement had to open. */
const isSetUp = ({ name, attributes }) =>
  name.startsWith('pg') && !/orders|fastr_jobs/.test(attributes['db.query.text']);

/** A span's name, and indented below it its children's, in the order of their ends. */
function treeOf(span) {
  const children = exporter
    .getFinishedSpans()
    .filter((child) => child.parentSpanContext?.spanId === idOf(span) && !isSetUp(child));
  return [span.name.replace(/^pg\.query.*/, 'pg'), ...children.flatMap(treeOf).map((line) => `  ${line}`)];
}

let url;
const send = async (path, options) => {
  const reply = await fetch(url + path, options);
  await reply.arrayBuffer();
  return reply;
};

beforeAll(async () => {
  const database = await startDatabase(dialect);
  atEnd(database.remove);
  const smtp = new SMTPServer({
    authOptional: true,
    disableReverseLookup: true,
    hideSTARTTLS: true,
    closeTimeout: 100,
    onData: (stream, _session, done) => stream.on('end', done).resume(),
  }).on('error', () => {});
  await once(smtp.listen(0, '127.0.0.1'), 'listening');
  atEnd(() => new Promise((resolve) => smtp.close(resolve)));

  const root = makeApp(
    {
      ...settings(
        `config.env = 'production'; config.secret = 's'.repeat(64);
        config.timeouts.shutdown = '200ms'; // Some actions here never end.
        config.plugins.push(opentelemetry(), database({ url: '${database.url}' }), jobs(),
          mail({ url: 'smtp://127.0.0.1:${smtp.server.address().port}', from: 'shop@example.com' }));`,
        `${TOP} import { jobs } from 'fastr/jobs'; import { mail } from 'fastr/mail';`,
      ),
      ...routes(
        `route.post('/orders/:id', 'orders#create'); route.get('/rates', 'orders#rates');
        route.get('/reset/:token', 'orders#crash'); route.get('/missing', 'orders#missing');
        route.get('/slow', 'orders#hang', { timeouts: { action: '50ms' } }); route.get('/hang/:token', 'orders#hang');
        route.get('/socket', Socket);`,
        "import Socket from '../actions/socket.ts';",
      ),
      ...controller(
        'orders',
        `async create() {
          await Model.query('insert into orders (card) values (?)', ['4111']);
          await double(2);
          await tracer.startActiveSpan('own', async (own) => {
            await span('pricing', { currency: 'EUR', apiKey: 'hunter2', tiers: [1, { token: 'hunter2' }] }, async () =>
              (await fetch('http://' + this.request.host + '/rates')).text());
            own.end();
          });
          await sendMail({ to: 'ada@example.com', subject: 'Hello', text: 'Hello' });
          await invoice.later(this.param('id'));
          return this.render('template', 'orders/show');
        }
        rates() { return this.render('text', '1'); }
        crash() { throw new TypeError('Could not load /reset?token=hunter2'); }
        missing() { throw new HttpError(404); }
        hang() { globalThis.onHang?.(); return new Promise(() => {}); }`,
        `import { trace } from '@opentelemetry/api'; import { span } from 'fastr/lspace'; import { sendMail } from 'fastr/mail';
        import { Model } from 'fastr/record'; import invoice from '../jobs/invoice.ts'; import double from '../tasks/double.ts';
        const tracer = trace.getTracer('shop');`,
      ),
      'app/actions/socket.ts': `import { Action } from 'fastr'; import { Model } from 'fastr/record';
        export default class Socket extends Action {
          static { this.transport = 'websocket'; this.onData(() => Model.query('select card from orders')); }
        }`,
      'app/jobs/invoice.ts': `import { job } from 'fastr/jobs'; import { Model } from 'fastr/record';
        export default job(import.meta.url, (id) => Model.query('select 1 from ' + (id === 'bad' ? 'nowhere' : 'orders')));`,
      'app/tasks/double.ts':
        "import { task } from 'fastr'; export default task(import.meta.url, (n) => 2 * n);",
      'app/views/orders/show.ejs': 'Thanks',
      'db/migrations/20260101000000_create_orders.ts':
        "export const up = (schema) => schema.createTable('orders', (t) => t.string('card'));",
    },
    ['@opentelemetry/api'],
  );
  expect(await runFastr(root, ['db', 'migrate'])).toMatchObject({ code: 0 });
  const app = await createApp({ root });
  atEnd(() => app.close());
  ({ url } = await app.listen({ port: 0 }));
});

beforeEach(() => exporter.reset());

describe.each(['without', 'with'])('%s the HTTP instrumentation', (mode) => {
  let http;
  beforeAll(() => {
    if (mode === 'without') return;
    http = new HttpInstrumentation({ disableOutgoingRequestInstrumentation: true });
    // It patches the module when that is next required.
    createRequire(import.meta.url)('node:http');
  });
  afterAll(() => http?.disable());

  test('twenty requests at once give twenty whole traces, and each job links to its own', async () => {
    const ids = Array.from({ length: 20 }, (_, id) => id);
    const replies = await Promise.all(ids.map((id) => send(`/orders/${id}`, { method: 'POST' })));
    expect(replies.map(({ status }) => status)).toEqual(ids.map(() => 200));
    await eventually(() => {
      for (const name of ['POST /orders/:id', 'GET /rates', 'job invoice'])
        expect(named(name)).toHaveLength(20);
    });

    const driver = (indent) => (dialect === 'postgres' ? [`${indent}pg`] : []);
    const requests = named('POST /orders/:id');
    for (const request of requests) {
      expect(request.instrumentationScope.name).toBe(http?.instrumentationName ?? 'fastr');
      expect(treeOf(request)).toEqual([
        'POST /orders/:id',
        '  action orders#create',
        '    INSERT orders',
        ...driver('      '),
        '    task double',
        '    own',
        '      pricing',
        '        GET',
        '          GET /rates',
        '            action orders#rates',
        '    mail',
        '    enqueue invoice',
        '      INSERT fastr_jobs',
        ...driver('        '),
        '    view orders/show.ejs',
      ]);
    }
    const roots = exporter.getFinishedSpans().filter((span) => !span.parentSpanContext);
    expect(new Set(roots)).toEqual(new Set([...requests, ...named('job invoice')]));
    for (const job of named('job invoice')) {
      expect(treeOf(job)).toEqual(['job invoice', '  SELECT orders', ...driver('    ')]);
      const id = job.attributes['messaging.message.id'];
      const enqueue = named('enqueue invoice').find(
        ({ attributes }) => attributes['messaging.message.id'] === id,
      );
      expect(job).toMatchObject({
        kind: SpanKind.CONSUMER,
        links: [{ context: { traceId: enqueue.spanContext().traceId, spanId: idOf(enqueue) } }],
      });
    }

    expect(named('INSERT orders')[0].attributes).toEqual({
      'db.system.name': dialect === 'postgres' ? 'postgresql' : 'sqlite',
      'db.query.summary': 'INSERT orders',
      'db.query.text': expect.stringMatching(/^insert into orders \(card\) values \((\?|\$1)\)$/),
    });
    expect(named('pricing')[0].attributes).toEqual({
      currency: 'EUR',
      apiKey: '[filtered]',
      tiers: '[1,{"token":"[filtered]"}]',
    });
  });

  test("a request continues its caller's trace, under the usual attribute names", async () => {
    const reply = await send('/rates', FROM_CALLER);
    expect(await one('GET /rates')).toMatchObject({
      kind: SpanKind.SERVER,
      parentSpanContext: { traceId: TRACE_ID, spanId: CALLER_ID },
      attributes: {
        'http.request.method': 'GET',
        'http.route': '/rates',
        'http.response.status_code': 200,
        'url.path': '/rates',
        'url.scheme': 'http',
        'client.address': '127.0.0.1',
        'fastr.action': 'orders#rates',
        'fastr.request_id': reply.headers.get('x-request-id'),
      },
    });
  });

  test('a crash is an error, with no secret from its path, query or message', async () => {
    await send('/reset/hunter2?page=1&password=hunter2');
    const spans = [await one('GET /reset/:token'), await one('action orders#crash')];
    const exception = {
      'exception.type': 'TypeError',
      'exception.message': 'Could not load /reset?token=[filtered]',
    };
    for (const span of spans) {
      expect(span).toMatchObject({
        status: { code: SpanStatusCode.ERROR },
        events: [{ attributes: exception }],
      });
      expect(JSON.stringify([span.attributes, span.events, span.status])).not.toContain('hunter2');
    }
    expect(spans[0].attributes['url.path']).toBe('/reset/[filtered]');
  });

  test('a refusal is no error, and a path with no route is not a name', async () => {
    await send('/missing');
    await send('/no/such/page');
    for (const name of ['GET /missing', 'action orders#missing', 'GET']) {
      expect(await one(name)).toMatchObject({ status: { code: SpanStatusCode.UNSET }, events: [] });
    }
  });

  test("a request's span ends with its timeout or its client, though its action never does", async () => {
    await send('/slow');
    expect(await one('GET /slow')).toMatchObject({
      status: { code: SpanStatusCode.ERROR },
      attributes: { 'http.response.status_code': 503 },
      events: [{ name: 'exception' }],
    });
    const leave = new AbortController();
    vi.stubGlobal('onHang', () => leave.abort());
    await expect(send('/hang/hunter2', { signal: leave.signal })).rejects.toThrow();
    expect((await one('GET /hang/:token')).attributes['url.path']).toBe('/hang/[filtered]');
  });
});

test('a job that fails is an error, as is its statement', async () => {
  await send('/orders/bad', { method: 'POST' });
  for (const name of ['job invoice', 'SELECT nowhere']) {
    expect((await one(name)).status).toEqual({
      code: SpanStatusCode.ERROR,
      message: expect.stringContaining('nowhere'),
    });
  }
});

test("a statement's span has no literal, and its exception no value", async () => {
  const sql =
    "select cast('from hunter2' as integer), json_extract_path('{}', 'a') from orders where id = 4111";
  await expect(span('report', {}, () => Model.query(sql))).rejects.toThrow();
  const { attributes, status, events } = await one('SELECT orders');
  expect(attributes['db.query.text']).toBe(
    'select cast(? as integer), json_extract_path(?, ?) from orders where id = ?',
  );
  expect(events).toHaveLength(1);
  expect(JSON.stringify([attributes, status, events])).not.toContain('hunter2');
});

test.each([
  [
    'sqlite',
    `x'ab', [it's], "a'1", 'b''c', 'd\\', t1.c2, -1.5e-3, 0xff -- it's\n?`,
    `x?, [it's], "a'1", ?, ?, t1.c2, -?, ? ?\n?`,
  ],
  ['mysql', "'a\\'b', `it's`, 1--2 # it's\n/* ' */ 'cut", "?, `it's`, ?--? ?\n? ?"],
  ['postgres', "$1, $$a'$$, $x$ $$ $x$, E'\\'', date'\\', a$1, 5", '$1, ?, ?, ?, date?, a$1, ?'],
  ['postgres', "a /* /* */ ' */ 'secret'", 'a ?'],
])('literals are found as %s reads them: %s', async (dialect, sql, text) => {
  span('report', {}, () => span('sql', { dialect, sql: `select ${sql}` }, () => {}));
  expect((await one('SELECT')).attributes['db.query.text']).toBe(`select ${text}`);
});

test('no part of a string is left, whatever it holds', () => {
  const parts = fc.array(fc.constantFrom(...`a 1 ' " \` \\ -- /* */ $$ [ ] # \n`.split(' ')));
  const texts = fc.array(
    parts.map((list) => list.join('')),
    { minLength: 1 },
  );
  const property = fc.property(fc.constantFrom('sqlite', 'postgres', 'mysql'), texts, (dialect, texts) => {
    const quoted = texts.map((text) => `'${text.replace(dialect === 'mysql' ? /['\\]/g : /'/g, '$&$&')}'`);
    exporter.reset();
    span('report', {}, () => span('sql', { dialect, sql: `select ${quoted}` }, () => {}));
    expect(named('SELECT')[0].attributes['db.query.text']).toBe(`select ${texts.map(() => '?')}`);
  });
  fc.assert(property, { seed: 4, numRuns: 300 });
});

test("a WebSocket's span ends with its handshake, and its messages' work joins that trace", async () => {
  const socket = new WebSocket(`${url.replace('http', 'ws')}/socket`, FROM_CALLER);
  await once(socket, 'open');
  expect((await one('GET /socket')).attributes['http.response.status_code']).toBe(101);
  socket.send('hello');
  expect((await one('SELECT orders')).spanContext().traceId).toBe(TRACE_ID);
  socket.terminate();
});

test('a second app in the process doubles no span, and takes none away when it closes', async () => {
  const { app } = await serveApp(settings('config.plugins.push(opentelemetry());', TOP));
  await send('/rates');
  await app.close();
  await send('/rates');
  await eventually(() => expect(named('GET /rates')).toHaveLength(2));
  expect(named('action orders#rates')).toHaveLength(2);
});

test("log lines have the trace's id, beside fields of the app's own", async () => {
  const root = makeApp(
    {
      'init.ts':
        "import { NodeTracerProvider } from '@opentelemetry/sdk-trace-node'; new NodeTracerProvider().register();",
      ...settings('config.plugins.push(opentelemetry());', TOP),
      ...routes("route.get('/', 'home#index');"),
      ...controller(
        'home',
        "index() { addLogFields({ userId: 7, token: 'x' }); this.log.info('hello'); return [204, {}, '']; }",
        "import { addLogFields } from 'fastr';",
      ),
    },
    ['@opentelemetry/sdk-trace-node'],
  );
  const server = await serveWithFastr(root, ['start']);
  await fetch(server.url, FROM_CALLER);
  await eventually(() => expect(server.output()).toMatch(/"msg":"request"}\n/));
  const lines = server
    .output()
    .match(/^\{.*"requestId".*/gm)
    .map(JSON.parse);
  const fields = {
    trace_id: TRACE_ID,
    span_id: expect.stringMatching(/^[\da-f]{16}$/),
    userId: 7,
    token: '[filtered]',
  };
  expect(lines).toMatchObject([
    { msg: 'hello', ...fields },
    { msg: 'request', ...fields },
  ]);
});
