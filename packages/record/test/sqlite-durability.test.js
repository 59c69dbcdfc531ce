// A test cannot cut the power, so these read from strace what a process asks of the disk, and when.
import { execFile } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { connect, Model, withConnection } from 'fastr/record';
import { describe, expect, onTestFinished, test } from 'vitest';
import { makeApp } from '../../../test/support/app.js';
import { findProgram } from '../../../test/support/programs.js';

const MB = 2 ** 20;
const strace = process.platform === 'linux' && findProgram(['strace']);

const script = (work) => `import { statSync, writeSync } from 'node:fs';
import { connect, Model, transaction, unsynced } from 'fastr/record';
const say = (text) => writeSync(1, text + '\\n');
const times = (count, work) => Promise.all(Array.from({ length: count }, (_, at) => work(at)));
const connection = await connect({ url: 'sqlite:app.sqlite3' });
Model.setConnection(connection);
say('connected');
${work}
say('closing');
await connection.close();`;

const run = (root, ...command) => promisify(execFile)(command[0], command.slice(1), { cwd: root });

/** Gives what the script said, and its system calls, each with the lines on which it began and ended. */
async function trace(work, ...flags) {
  const root = makeApp({ 'script.js': script(work) });
  const command = [strace, '-f', '--seccomp-bpf', '-y', '-o', 'trace', ...flags];
  const { stdout } = await run(root, ...command, process.execPath, 'script.js');
  const calls = [];
  for (const [at, line] of readFileSync(join(root, 'trace'), 'utf8').split('\n').entries()) {
    const [, thread, text = ''] = /^(\d+) +(.*)/.exec(line) ?? [];
    if (text.startsWith('<...')) calls.findLast((call) => call.thread === thread).end = at;
    else calls.push({ thread, text, start: at, end: at });
  }
  return { said: stdout.trim().split('\n').slice(1, -1), calls };
}

const isSync = ({ text }) => /^f(data)?sync\(/.test(text);
const saying = (calls, words) => calls.find(({ text }) => /^write\(1</.test(text) && text.includes(words));

describe.runIf(strace)('under strace', () => {
  test.each([
    ['statement', 'update(mark)'],
    ['transaction', 'transaction(() => update(mark))'],
  ])('a %s returns after a sync that began after it, which it shares with others', async (_, write) => {
    const { said, calls } = await trace(
      `await Model.query("create table marks as select '' as mark");
      const update = (mark) => Model.query('update marks set mark = ?', [mark]);
      await times(16, async (writer) => {
        for (let turn = 0; turn < 10; turn++) {
          const mark = 'mark-' + writer + '-' + turn;
          await ${write};
          say(mark);
        }
      });`,
      ...['-e', 'trace=write,pwrite64,fsync,fdatasync', '-s', '4096'],
    );
    const syncs = calls.filter((call) => isSync(call) && call.text.includes('-wal>'));
    const isDurable = (mark) => {
      const written = calls.find(({ text }) => text.startsWith('pwrite64') && text.includes(mark));
      return syncs.some(({ start, end }) => start > written.end && end < saying(calls, mark).start);
    };
    expect(said.filter(isDurable)).toHaveLength(160);
    expect(syncs.length).toBeLessThan(80);
  });

  test('the event loop waits for no sync, from a new file through several checkpoints', async () => {
    const { said, calls } = await trace(
      `await Model.query('create table files (content blob)');
      const insert = () => Model.query('insert into files values (zeroblob(200000))');
      await times(4, async (writer) => {
        for (let turn = 0; turn < 40; turn++) await (writer % 2 ? insert() : transaction(insert));
      });
      say(statSync('app.sqlite3').size);`,
      ...['-e', 'trace=write,fsync,fdatasync'],
    );
    const [connected, closing] = [saying(calls, 'connected'), saying(calls, 'closing')];
    const syncs = calls.filter((call) => isSync(call) && call.start < closing.start);
    const [atStart, later] = [false, true].map((is) =>
      syncs.filter(({ start }) => start > connected.start === is),
    );
    expect(later.filter(({ thread }) => thread === connected.thread)).toEqual([]);
    expect(later.filter(({ text }) => text.includes('app.sqlite3>')).length).toBeGreaterThanOrEqual(2);
    expect(Number(said[0])).toBeGreaterThan(16 * MB);
    // The new WAL's name is on disk too: its folder is synced next after it.
    const header = atStart.findIndex(({ text }) => text.includes('-wal>'));
    expect(atStart[header + 1].text).not.toContain('app.sqlite3');
  });

  test('a failed sync fails its commits, and all writes after them, while reads go on', async () => {
    // Only the first sync on each thread fails, and SQLite's own have been made by a connection that stays open.
    const root = makeApp({
      'script.js': script(`const insert = () => Model.query('insert into notes values (1)');
        const attempt = (work) => work().then(() => say('written'), (error) => say(error.code));
        await Promise.all([attempt(() => transaction(insert)), attempt(insert)]);
        const count = async () => (await Model.query('select * from notes')).length;
        const before = await count();
        for (let turn = 0; turn < 5; turn++) await attempt(insert).then(() => attempt(() => transaction(insert)));
        say((await count()) - before);`),
    });
    const holder = await connect({ url: `sqlite:${join(root, 'app.sqlite3')}` });
    onTestFinished(() => holder.close());
    await withConnection(holder, () => Model.query('create table notes (a)'));
    const fault = ['-f', '-o', 'trace', '-e', 'trace=fdatasync', '-e', 'inject=fdatasync:error=EIO:when=1'];
    const { stdout } = await run(root, strace, ...fault, process.execPath, 'script.js');
    expect(stdout.trim().split('\n').slice(1, -1)).toEqual([...Array(12).fill('FASTR_DISK_FAILED'), '0']);
  });
});

test('the WAL stays bounded while three processes write without a pause', async () => {
  const root = makeApp({
    'script.js': script(`await Model.query('create table if not exists files (content blob)');
      let largest = 0;
      await times(4, async () => {
        for (let turn = 0; turn < 80; turn++) {
          await Model.query('insert into files values (zeroblob(100000))');
          largest = Math.max(largest, statSync('app.sqlite3-wal').size);
        }
      });
      say(largest);`),
  });
  const outputs = await Promise.all([1, 2, 3].map(() => run(root, process.execPath, 'script.js')));
  for (const { stdout } of outputs) expect(Number(stdout.split('\n')[1])).toBeLessThan(48 * MB);
  const connection = await connect({ url: `sqlite:${join(root, 'app.sqlite3')}` });
  onTestFinished(() => connection.close());
  const sql = 'select count(*) as count, (select * from pragma_quick_check) as state from files';
  expect(await withConnection(connection, () => Model.query(sql))).toEqual([{ count: 960, state: 'ok' }]);
});

test('unsynced writes are checkpointed too', async () => {
  const root = makeApp({
    'script.js': script(`await Model.query('create table files (content blob)');
      const write = (bytes) => unsynced(() => Model.query('insert into files values (zeroblob(?))', [bytes]));
      await write(20_000_000);
      // Only a checkpoint moves it into the database's own file.
      while (statSync('app.sqlite3').size < 20_000_000) await new Promise(setImmediate).then(() => write(1));`),
  });
  expect((await run(root, process.execPath, 'script.js')).stdout).toContain('closing');
});

test('writes go on beside a long reader, and the WAL shrinks after it', { tags: 'slow' }, async () => {
  const file = join(makeApp({}), 'app.sqlite3');
  const [writer, reader] = [
    await connect({ url: `sqlite:${file}` }),
    await connect({ url: `sqlite:${file}` }),
  ];
  onTestFinished(() => Promise.all([writer.close(), reader.close()]));
  const on = (connection, sql) => withConnection(connection, () => Model.query(sql));
  await on(writer, 'pragma user_version = 7');
  await on(writer, 'create table files (content blob)');
  await on(reader, 'savepoint backup');
  await on(reader, 'pragma quick_check');
  for (let count = 0; count < 20; count++) await on(writer, 'insert into files values (zeroblob(1000000))');
  expect(statSync(`${file}-wal`).size).toBeGreaterThan(16 * MB);
  await on(reader, 'release backup');
  await expect
    .poll(() => on(writer, 'insert into files values (1)').then(() => statSync(`${file}-wal`).size), {
      timeout: 10_000,
    })
    .toBeLessThanOrEqual(8 * MB);
  expect(await on(writer, 'pragma user_version')).toEqual([{ user_version: 7 }]);
});
