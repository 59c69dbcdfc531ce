import { setTimeout as sleep } from 'node:timers/promises';
import { LSpace } from 'fastr/lspace';
import { db, Model, transaction, UniqueViolation, withConnection } from 'fastr/record';
import { beforeAll, beforeEach, expect, test } from 'vitest';
import { connectAgain, gate, migrate } from './helpers.js';

const announced = [];

class Note extends Model {
  static {
    this.afterCommit(async (note) => announced.push(`${note.text} of ${await Note.count()}`));
  }
}

const write = (text) => Note.create({ text });
const texts = () => Note.order('text').pluck('text');
const failing = (work) =>
  transaction(async () => {
    await work();
    throw new Error('undo');
  }).catch(({ message }) => message);

export function transactions(context) {
  beforeAll(() =>
    migrate(context.connection, (schema) =>
      schema.createTable('notes', (t) => t.string('text', { unique: true })),
    ),
  );
  beforeEach(async () => {
    await Note.deleteAll();
    announced.length = 0;
  });

  test('commits and gives the result, or rolls back every kind of query', async () => {
    expect(await transaction(() => write('a').then(() => Note.all()))).toHaveLength(1);
    const outcome = await failing(async () => {
      await write('model');
      await Note.query('insert into notes (text) values (?)', ['raw']);
      await db().insertInto('notes').values({ text: 'kysely' }).execute();
    });
    expect([outcome, await texts()]).toEqual(['undo', ['a']]);
  });

  test("another request neither sees an open transaction's rows nor joins it", async () => {
    const [written, looked] = [gate(), gate()];
    const first = failing(() =>
      write('hidden')
        .then(written.open)
        .then(() => looked),
    );
    await written;
    expect(await texts()).toEqual([]);
    const second = write('kept');
    looked.open();
    await Promise.all([first, second]);
    expect(await texts()).toEqual(['kept']);
  });

  test("nested ones are savepoints, and one's rollback spares its siblings and its parent", async () => {
    await transaction(() =>
      Promise.all([
        failing(() => write('lost').then(() => sleep(30))),
        transaction(() => write('sibling').then(() => failing(() => write('deep')))),
        sleep(10).then(() => write('parent')),
      ]),
    );
    expect(await texts()).toEqual(['parent', 'sibling']);
    expect(announced.toSorted()).toEqual(['parent of 2', 'sibling of 2']);
  });

  test('a pool of one does not deadlock', async () => {
    const single = await connectAgain(context, { pool: 1 });
    const work = (text) =>
      transaction(async () => {
        const { id } = await transaction(() => write(text));
        return (await withConnection(single, () => Note.find(id))).text;
      });
    expect(await withConnection(single, () => Promise.all(['a', 'b', 'c'].map(work)))).toEqual([
      'a',
      'b',
      'c',
    ]);
  });

  test('a query that comes after the failure is refused, and no row stays', async () => {
    const failed = gate();
    let late;
    const attempt = transaction(async () => {
      await write('a');
      late = failed.then(() => write('late'));
      await Promise.all([write('a'), late]);
    });
    await expect(attempt).rejects.toBeInstanceOf(UniqueViolation);
    failed.open();
    await expect(late).rejects.toMatchObject({ code: expect.stringMatching(/^FASTR_TRANSACTION_/) });
    expect([await texts(), announced]).toEqual([[], []]);
  });

  test('a nested one that outlives its failed parent writes nothing', async () => {
    const [written, failed] = [gate(), gate()];
    let nested;
    await failing(() => {
      nested = transaction(async () => {
        written.open(await write('a'));
        await failed;
        await write('b');
      });
      return written;
    });
    failed.open();
    await expect(nested).rejects.toMatchObject({ code: 'FASTR_TRANSACTION_FINISHED' });
    expect(await texts()).toEqual([]);
  });

  test('a failed statement dooms its transaction even if caught, unless it was nested', async () => {
    const swallow = (second) => transaction(() => write('a').then(() => second().catch(() => 'caught')));
    await expect(swallow(() => write('a'))).rejects.toThrow('nested transaction()');
    expect(await texts()).toEqual([]);
    expect(await swallow(() => transaction(() => write('a')))).toBe('caught');
    expect(await texts()).toEqual(['a']);
  });

  test('when COMMIT fails, the call rejects and no afterCommit runs', async () => {
    const { dialect } = context;
    const other = await connectAgain(context);
    // MySQL defers no check, so there the session is ended instead.
    if (dialect !== 'mysql') {
      await Note.query(
        'create table pins (note_id bigint references notes (id) deferrable initially deferred)',
      );
    }
    const attempt = transaction(async () => {
      await write('a');
      if (dialect !== 'mysql') return Note.query('insert into pins values (0)');
      const [{ id }] = await Note.query('select connection_id() as id');
      await withConnection(other, () => Note.query(`kill ${id}`));
    });
    await expect(attempt).rejects.toMatchObject({ status: dialect === 'mysql' ? 503 : 409 });
    expect([await texts(), announced]).toEqual([[], []]);
    await transaction(() => write('next'));
    expect(announced).toEqual(['next of 1']);
  });

  test('an around filter that swallows errors cannot turn a failure into a commit', async () => {
    const outcome = await LSpace.with({}, () => {
      LSpace.rescue(() => 'swallowed');
      return failing(() => write('a'));
    });
    expect([outcome, await texts()]).toEqual(['undo', []]);
  });

  test('withConnection sends queries elsewhere, outside the transaction', async () => {
    const other = await connectAgain(context);
    const counts = await transaction(async () => {
      await write('a');
      return [await Note.count(), (await withConnection(other, () => Note.all())).length];
    });
    expect(counts).toEqual([1, 0]);
  });
}
