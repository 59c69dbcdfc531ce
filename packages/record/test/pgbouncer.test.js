import { Model, transaction } from 'fastr/record';
import { expect, test, vi } from 'vitest';
import { connectAgain, gate, migrate } from './suite/helpers.js';
import { runSuite } from './suite/index.js';

runSuite('postgres', { isPooled: true, more: { pooler } });

function pooler(context) {
  /** Runs `work` in five transactions at once, and so on five sessions. */
  function onManySessions(work) {
    const allOpen = gate();
    let open = 0;
    const meet = async () => {
      const result = await work();
      if (++open === 5) allOpen.open();
      await allOpen;
      return result;
    };
    return Promise.all(Array.from({ length: 5 }, () => transaction(meet)));
  }
  const settings = async () =>
    (await Model.query("select current_setting('timezone') zone, current_setting('lock_timeout') wait"))[0];

  test('every session is in UTC, and every transaction has the lock timeout', async () => {
    // As another client of the pooler might.
    await onManySessions(() => Model.query('do $$ begin set lock_timeout = 0; end $$'));
    expect(await onManySessions(settings)).toEqual(Array(5).fill({ zone: 'UTC', wait: '5s' }));
    for (let count = 0; count < 10; count++) expect((await settings()).zone).toBe('UTC');
  });

  test('a setting that would stay in a shared session is refused, even in a transaction', async () => {
    await expect(transaction(() => Model.query("set app.tenant = '1'"))).rejects.toThrow('set local');
  });

  test('a migration leaves no lock behind', async () => {
    await onManySessions(settings);
    await migrate(context.connection, () => {});
    expect(await Model.query("select pid from pg_locks where locktype = 'advisory'")).toEqual([]);
  });

  test('no session is taken for a connection’s own, and a cancellation reaches the right one', async () => {
    const { writers } = await connectAgain(context);
    const [link, witness] = [await writers.take(), await writers.take()];
    const sleepers = () => Model.query("select query from pg_stat_activity where wait_event = 'PgSleep'");
    const outcomes = [link.run('select pg_sleep(60)', []), witness.run('select pg_sleep(61)', [])].map(
      (run) => run.catch((error) => error),
    );
    await vi.waitFor(async () => expect(await sleepers()).toHaveLength(2), 10_000);
    expect(await witness.fateOf(link)).toBe('unknown');
    link.interrupt();
    await vi.waitFor(
      async () => expect(await sleepers()).toEqual([{ query: 'select pg_sleep(61)' }]),
      10_000,
    );
    witness.interrupt();
    for (const outcome of outcomes) expect(await outcome).toBeInstanceOf(Error);
    for (const each of [link, witness]) writers.release(each);
  });
}
