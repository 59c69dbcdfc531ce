import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { promisify } from 'node:util';
import { Model, withConnection } from 'fastr/record';
import { expect, onTestFinished, test } from 'vitest';
import { connectAgain } from './helpers.js';

/** What is particular to one driver, or to what stands between it and its server. */
export function postgresDriver(context) {
  const direct = (sql) => context.server.execute(context.server.url, sql);

  async function throughPooler(rewrite) {
    await direct(
      "drop table if exists bins; create table bins (old text, size int); insert into bins values ('x', 1)",
    );
    const pooler = await standIn(context.server.url, rewrite);
    const connection = await connectAgain(context, { url: pooler.url, pool: 1 });
    const read = () => withConnection(connection, () => Model.query('select * from bins'));
    await read();
    await read();
    return { pooler, read };
  }

  test('columns keep their names behind a pooler that prepares statements anew unasked', async () => {
    const { read } = await throughPooler((text, bind) => [parse('', text), bind('')]);
    await direct('alter table bins drop column old');
    expect(await read()).toEqual([{ size: 1 }]);
  });

  test('a changed type costs one retry behind a pooler that shares statements by their text', async () => {
    const texts = [];
    const { pooler, read } = await throughPooler((text, bind) => {
      const first = texts.includes(text) ? [] : [parse(`shared${texts.push(text) - 1}`, text)];
      return [...first, bind(`shared${texts.indexOf(text)}`)];
    });
    await direct('alter table bins alter size type bigint');
    pooler.binds = 0;
    for (const expected of [2, 3]) {
      expect(await read()).toEqual([{ old: 'x', size: 1 }]);
      expect(pooler.binds).toBe(expected);
    }
  });

  test("OpenTelemetry's instrumentation sees every query", async () => {
    const statements = await inProcess(
      context,
      `const { PgInstrumentation } = await import('@opentelemetry/instrumentation-pg');
      const sdk = await import('@opentelemetry/sdk-trace-base');
      const exporter = new sdk.InMemorySpanExporter();
      const provider = new sdk.BasicTracerProvider({ spanProcessors: [new sdk.SimpleSpanProcessor(exporter)] });
      new PgInstrumentation().setTracerProvider(provider);`,
      `for (let count = 0; count < 20; count++) await Model.query('select ?::int', [count]);
      await provider.forceFlush();
      return exporter.getFinishedSpans().map(({ attributes: all }) => all['db.query.text'] ?? all['db.statement']);`,
    );
    expect(statements.filter((text) => text === 'select $1::int')).toHaveLength(20);
  });
}

export function mysqlDriver(context) {
  const direct = (sql) => context.server.execute(context.server.url, sql);

  test('JSON works with the oldest mysql2 that Fastr takes', async () => {
    await direct('create table papers (id serial primary key, body json, note longtext)');
    const hook = `export const resolve = (name, context, next) => next(name.replace(/^mysql2(?=$|\\/)/, 'mysql2-oldest'), context)`;
    const papers = await inProcess(
      context,
      `(await import('node:module')).register(${JSON.stringify(`data:text/javascript,${encodeURIComponent(hook)}`)});`,
      `class Paper extends Model {}
      const { id } = await Paper.create({ body: { list: [1] }, note: '[1]' });
      return [await Paper.find(id), ...(await Model.query('select * from papers'))];`,
    );
    expect(papers).toEqual(Array(2).fill({ id: 1, body: { list: [1] }, note: '[1]' }));
  });

  test('a server that allows no more prepared statements gets advice', async () => {
    await direct('set global max_prepared_stmt_count = 0');
    onTestFinished(() => direct('set global max_prepared_stmt_count = default'));
    await expect(Model.query('select 1461')).rejects.toThrow(
      'Raise its max_prepared_stmt_count, or set prepare',
    );
  });

  // MySQL's own server makes itself a certificate.
  test.skipIf(process.env.MYSQLD)(
    'a server without TLS does only for a URL that merely prefers it',
    async () => {
      const open = (mode) => connectAgain(context, { url: `${context.server.url}?ssl-mode=${mode}` });
      await expect(open('REQUIRED')).rejects.toThrow('asks for TLS');
      await expect(open('PREFERRED')).resolves.toBeDefined();
    },
  );
}

/** Gives what `work` returns, in a process in which `setUp` ran before the driver was loaded. */
async function inProcess({ server }, setUp, work) {
  const script = `${setUp}
    const { connect, Model } = await import('fastr/record');
    const connection = await connect({ url: process.argv[1] });
    Model.setConnection(connection);
    console.log(JSON.stringify(await (async () => { ${work} })()));
    await connection.close();`;
  const args = ['--input-type=module', '-e', script, server.url];
  const cwd = new URL('../../../..', import.meta.url);
  return JSON.parse((await promisify(execFile)(process.execPath, args, { cwd })).stdout);
}

function message(type, body) {
  const head = Buffer.alloc(5, type);
  head.writeInt32BE(body.length + 4, 1);
  return Buffer.concat([head, body]);
}

function parse(name, text) {
  return message('P', Buffer.from(`${name}\0${text}\0\0\0`));
}

/**
 * Stands in for a pooler that follows prepared statements, as Debian's PgBouncer does not, and that Fastr cannot tell
 * from a server. `rewrite(text, bind)` gives the messages to send for each use of a named statement.
 */
async function standIn(url, rewrite) {
  const { port } = new URL(url);
  const pooler = { binds: 0 };
  const server = createServer({ noDelay: true }, (client) => {
    const upstream = connect({ port, host: '127.0.0.1', noDelay: true });
    upstream.on('error', () => client.destroy()).pipe(client);
    const texts = new Map();
    const translate = (whole) => {
      const [type, body] = [String.fromCharCode(whole[0]), whole.subarray(5)];
      const [first, second] = body.toString().split('\0');
      if (type === 'B') pooler.binds++;
      if (type === 'P' && first) return texts.set(first, second) && [];
      if (type !== 'B' || !second) return [whole];
      const rest = body.subarray(second.length + 2);
      return rewrite(texts.get(second), (name) =>
        message('B', Buffer.concat([Buffer.from(`\0${name}\0`), rest])),
      );
    };
    let pending = Buffer.alloc(0);
    // The first message has no type, and its length begins with a zero.
    const nextLength = () => (pending[0] === 0 ? pending.readInt32BE(0) : pending.readInt32BE(1) + 1);
    client.on('error', () => {}).on('close', () => upstream.destroy());
    client.on('data', (bytes) => {
      pending = Buffer.concat([pending, bytes]);
      while (pending.length >= 5 && pending.length >= nextLength()) {
        const whole = pending.subarray(0, nextLength());
        pending = pending.subarray(whole.length);
        upstream.write(Buffer.concat(translate(whole)));
      }
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return Object.assign(pooler, { url: url.replace(`:${port}/`, `:${server.address().port}/`) });
}
