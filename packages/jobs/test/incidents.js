// One failure stays one failure. These run within the suite, so on every database and with BullMQ.
import { queuedJobs } from 'fastr/jobs';
import { LSpace } from 'fastr/lspace';
import { connect, Model, transaction, withConnection } from 'fastr/record';
import { expect, test, vi } from 'vitest';
import { eventually } from '../../../test/support/eventually.js';
import { gate, holds, isEmpty, notes } from './support.js';

const DAY_MS = 86_400_000;
const write = (text) => Model.query('insert into notes (text) values (?)', [text]);
const outside = (sql) => LSpace.clean(() => Model.query(sql));

export function runIncidents({ dialect, serve, letWorkerLook, current }) {
  const later = (name, ...args) => current().server[name].later(...args);
  async function laterMany(name, count) {
    await transaction(async () => {
      for (let made = 0; made < count; made++) await later(name, name);
    });
  }

  test('three names hang, and a fourth of their queue still starts, and so does another queue', async () => {
    const release = gate();
    probe.work = (name) => probe.runs.push(name) && release;
    for (const [name, running] of [
      ['plain', 10],
      ['third', 11],
      ['retried', 12],
    ]) {
      await laterMany(name, 30);
      await eventually(() => expect(probe.runs).toHaveLength(running));
    }
    await letWorkerLook();
    await laterMany('other', 30);
    await laterMany('narrow', 1);
    await eventually(() => expect(probe.runs.slice(12).sort()).toEqual(['narrow', 'other']));
    release.open();
    await isEmpty();
    expect(probe.runs).toHaveLength(121);
  });

  test('a job whose end cannot be recorded holds up no other, and is recorded once it can be', async () => {
    const [refuse, allow] =
      dialect === 'sqlite'
        ? [
            "create trigger refused before update on fastr_jobs when new.state = 'failed' begin select raise(abort, 'No'); end",
            'drop trigger refused',
          ]
        : [
            "alter table fastr_jobs add constraint refused check (state <> 'failed')",
            'alter table fastr_jobs drop constraint refused',
          ];
    await Model.query(refuse);
    probe.work = () => Promise.reject(new Error('final'));
    await later('retried');
    await eventually(() => expect(probe.errors).toHaveLength(2));
    await letWorkerLook();
    await Model.query(allow);
    await holds([{ state: 'failed', attempts: 1 }]);
  });

  test('a transaction rolls back once its job has been taken over, though the job catches the error', async () => {
    const [began, release, caught] = [gate(), gate(), gate()];
    probe.work = async () => {
      began.open();
      await release;
      await transaction(() => write('twice')).catch(caught.open);
    };
    await later('plain');
    await began;
    await Model.query("update fastr_jobs set token = 'another worker'");
    release.open();
    expect(await caught).toMatchObject({ code: 'FASTR_JOB_LOST' });
    await letWorkerLook();
    expect([await notes(), await queuedJobs()]).toMatchObject([[], [{ state: 'running', attempts: 1 }]]);
  });

  test('a commit renews the lease, and what a finished job left running still commits', async () => {
    const [release, leftOver] = [gate(), gate()];
    probe.work = async () => {
      await Model.query('update fastr_jobs set run_at = ?', [Date.now() + 10_000]);
      await transaction(() => write('first'));
      const [{ run_at: end }] = await Model.query('select run_at from fastr_jobs');
      probe.runs.push(end > Date.now() + 10_000);
      leftOver.open(release.then(() => transaction(() => write('second'))));
    };
    await later('plain');
    await isEmpty();
    release.open();
    await leftOver;
    expect([probe.runs, await notes()]).toEqual([[true], ['first', 'second']]);
  });

  test.runIf(dialect === 'postgres').each(['read only', 'isolation level repeatable read'])(
    'a transaction that is %s commits, though the lease was renewed during it',
    async (mode) => {
      probe.work = () =>
        transaction(async () => {
          await Model.query(`set transaction ${mode}`);
          await (mode === 'read only' ? notes() : write('kept'));
          await outside('update fastr_jobs set run_at = run_at + 1');
        });
      await later('plain');
      await isEmpty();
      expect([probe.errors, await notes()]).toEqual([[], mode === 'read only' ? [] : ['kept']]);
    },
  );

  test.runIf(dialect !== 'sqlite')(
    'jobs in transactions leave connections to other jobs and to requests',
    async () => {
      const release = gate();
      probe.work = (name) =>
        transaction(async () => {
          await write(name);
          await later('other', 'next', { wait: '1h' });
          probe.runs.push(name);
          await release;
        });
      await laterMany('plain', 10);
      await eventually(() => expect(probe.runs).toHaveLength(6));
      await laterMany('third', 1);
      await laterMany('retried', 1);
      await eventually(() => expect(probe.runs.slice(6).sort()).toEqual(['retried', 'third']));
      await letWorkerLook();
      release.open();
      await eventually(async () => expect(await notes()).toHaveLength(12));
      expect(probe.errors).toEqual([]);
    },
  );

  test.runIf(dialect !== 'sqlite')(
    'a lease is renewed while requests hold every connection',
    { tags: 'slow' },
    async () => {
      const [began, release] = [gate(), gate()];
      probe.work = () => began.open() ?? release;
      await later('plain');
      await began;
      const watcher = await connect({ url: current().database.url });
      const leaseEnd = () =>
        withConnection(watcher, async () => (await Model.query('select run_at from fastr_jobs'))[0].run_at);
      const holders = Array.from({ length: 10 }, () =>
        transaction(async () => probe.runs.push(await write('held')) && release),
      );
      await eventually(() => expect(probe.runs).toHaveLength(10));
      const first = await leaseEnd();
      await eventually(async () => expect(await leaseEnd()).toBeGreaterThan(first));
      release.open();
      await Promise.all([...holders, watcher.close()]);
    },
  );

  test('when the clock goes a day ahead and back, nothing runs twice and nothing waits for that day', {
    tags: 'slow',
  }, async () => {
    const { app } = current().server;
    const warn = vi.spyOn(app.log, 'warn');
    const warned = (text) =>
      eventually(() => expect(warn).toHaveBeenCalledWith(expect.stringContaining(text)));
    const release = gate();
    probe.work = (kind, { attempt }) => {
      probe.runs.push(kind);
      if (kind === 'retried' && attempt === 1) throw new Error('No');
      return kind === 'long' && release;
    };
    await later('plain', 'long');
    await eventually(() => expect(probe.runs).toEqual(['long']));
    vi.useFakeTimers({ toFake: ['Date'], shouldAdvanceTime: true, now: Date.now() + DAY_MS });
    await warned('jumped ahead');
    await later('third', 'retried');
    await holds([{ state: 'running' }, { state: 'waiting', attempts: 1 }]);
    vi.useRealTimers();
    await warned('jumped back');
    await holds([{ argument: 'long', attempts: 1 }]);
    release.open();
    await isEmpty();
    expect(probe.runs).toEqual(['long', 'retried', 'retried']);
  });

  test('after a restart, what was enqueued or claimed under a clock that was ahead is brought back', async () => {
    await serve({ work: false });
    vi.useFakeTimers({ toFake: ['Date'], shouldAdvanceTime: true, now: Date.now() + DAY_MS });
    const dated = new Date(Date.now() + DAY_MS);
    await later('plain', 'claimed');
    await Model.query(
      "update fastr_jobs set state = 'running', attempts = 1, token = 'dead', run_at = run_at + 20000",
    );
    await later('plain', 'due');
    await later('plain', 'dated', { at: dated });
    vi.useRealTimers();
    await serve();
    await eventually(async () => {
      const rows = await Model.query('select argument, run_at from fastr_jobs order by id');
      expect(rows).toEqual([
        { argument: '"claimed"', run_at: expect.toSatisfy((end) => end < Date.now() + 60_000) },
        { argument: '"dated"', run_at: dated.getTime() },
      ]);
    });
    expect(probe.runs).toEqual(['due']);
  });
}
