import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { connect, Model, transaction } from 'fastr/record';
import { expect, test } from 'vitest';
import { atEnd, makeApp } from '../../../test/support/app.js';

class Entry extends Model {}

// Eight loops that write without a pause, half of them reading first in a transaction. Each write is then acknowledged.
const writer = `import { writeSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { connect, Model, transaction } from 'fastr/record';
class Entry extends Model {}
Model.setConnection(await connect({ url: 'sqlite:shared.sqlite3' }));
const plain = () => Entry.create();
const counted = () => transaction(async () => {
  const last = await Entry.order({ turn: 'desc' }).first();
  await sleep(1);
  return Entry.create({ turn: (last?.turn ?? 0) + 1 });
});
for (const write of [plain, counted, plain, counted, plain, counted, plain, counted]) {
  (async () => { for (let left = 5000; left > 0; left--) writeSync(1, (await write()).id + '\\n'); })();
}`;

test('two processes write to one file with no lock error, and kill -9 loses no acknowledged write', async () => {
  const root = makeApp({ 'writer.js': writer });
  const url = `sqlite:${join(root, 'shared.sqlite3')}`;
  const first = await connect({ url });
  Model.setConnection(first);
  await Model.query('create table entries (id integer primary key, turn integer unique)');
  await first.close();

  const writers = [1, 2].map(() => {
    const child = spawn(process.execPath, ['writer.js'], { cwd: root, stdio: ['ignore', 'pipe', 'inherit'] });
    atEnd(() => child.kill('SIGKILL'));
    const ids = [];
    const closed = once(child, 'close');
    const hasWritten = new Promise((resolve) => {
      createInterface(child.stdout).on('line', (line) => ids.push(Number(line)) === 1000 && resolve());
    });
    return { child, ids, closed, busy: Promise.race([hasWritten, closed]) };
  });
  await Promise.all(writers.map(({ busy }) => busy));
  for (const { child } of writers) child.kill('SIGKILL');
  expect(await Promise.all(writers.map(({ closed }) => closed))).toEqual(Array(2).fill([null, 'SIGKILL']));

  const second = await connect({ url });
  atEnd(() => second.close());
  Model.setConnection(second);
  const stored = new Set(await Entry.pluck('id'));
  expect(writers.flatMap(({ ids }) => ids).filter((id) => !stored.has(id))).toEqual([]);
  expect(await Model.query('pragma integrity_check')).toEqual([{ integrity_check: 'ok' }]);
});

test('a database in memory hides an open transaction too', async () => {
  const memory = await connect({ url: 'sqlite::memory:' });
  atEnd(() => memory.close());
  Model.setConnection(memory);
  await Model.query('create table entries (id integer primary key)');
  const { port1: inside, port2: outside } = new MessageChannel();
  const counted = once(outside, 'message').then(() => Entry.count());
  const attempt = transaction(async () => {
    await Entry.create();
    inside.postMessage('written');
    await once(outside, 'message');
    throw new Error('undo');
  });
  await expect(attempt).rejects.toThrow('undo');
  inside.close();
  expect(await counted).toBe(0);
});
