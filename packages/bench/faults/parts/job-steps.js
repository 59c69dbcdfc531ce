import { setTimeout as sleep } from 'node:timers/promises';
import { none } from '../counts.js';
import { onEachSite } from '../job-site.js';
import { eventually } from '../stage.js';

const DAY_MS = 86_400_000;
const EACH_SECOND = { CRON: '* * * * * *' };

// PostgreSQL's whole database is in LATIN1.
const REFUSE_POLISH = {
  mysql: 'alter table fastr_jobs modify error text character set latin1',
  sqlite: `create trigger latin before update on fastr_jobs when new.error like '%Ł%' begin select raise(abort, 'No'); end`,
};

/** What befalls one step of a worker, or its clock. */
export const jobSteps = (stage, isShort) =>
  onEachSite(stage, isShort, [errors, oldFailures, frozenCron, wrongClock, schedules]);

const holds = (label, isTrue) => [label, isTrue ? 'yes' : 'no', isTrue];
const ticksOn = (site) => site.reaches('tick', site.count('tick') + 2);

async function errors(site) {
  if (REFUSE_POLISH[site.dialect]) await site.query(REFUSE_POLISH[site.dialect]);
  await site.startWorker();
  await site.enqueue('find', [7]);
  await site.enqueue('polish', [0]);
  const isKept = (text) =>
    eventually(async () => (await site.rows(`fastr_jobs where error like '%${text}%'`)) === 1);
  const kept = await Promise.all([isKept('not found'), isKept('No delivery to')]);
  const start = await site.ping('after them');
  await site.query("insert into notes (id, text) values (7, 'late')");
  site.cue('mended');
  return [
    holds('a job whose record is not found is kept', kept[0]),
    holds('an error that the database refuses is stored', kept[1]),
    start,
    holds('both then succeed', (await site.reaches('found')) && (await site.reaches('delivered'))),
  ];
}

async function oldFailures(site) {
  const digits = `(${Array.from({ length: 10 }, (_, digit) => `select '${digit}' as d`).join(' union all ')})`;
  const total = site.isShort ? 10_000 : 100_000;
  for (let batch = 0; batch < total / 10_000; batch++) {
    await site.query(`insert into fastr_jobs (id, version, name, argument, state, failed_at, error)
      select concat('${batch}', a.d, b.d, c.d, e.d), 1, 'find', '', 'failed', 1700000000000, '${'at a frame '.repeat(30)}'
      from ${digits} a, ${digits} b, ${digits} c, ${digits} e`);
  }
  await site.query("update fastr_jobs set failed_at = ? where id = '00000'", [Date.now() - DAY_MS]);
  await site.startWorker({ STATEMENT_TIMEOUT: '1s' });
  const start = await site.ping(`while ${total} are deleted`);
  await eventually(
    async () => (await site.rows('fastr_jobs where failed_at = 1700000000000')) === 0,
    90_000,
    500,
  );
  const left = await site.rows("fastr_jobs where state = 'failed'");
  await site.query("delete from fastr_jobs where state = 'failed'");
  return [start, ['failed jobs left, of which one is recent', left, left === 1]];
}

async function frozenCron(site) {
  const frozen = await site.startWorker({ ...EACH_SECOND, FREEZES: '1' });
  site.cue('freeze');
  const checks = [holds('a worker is frozen in the transaction', await site.reaches('frozen'))];
  const other = await site.startWorker(EACH_SECOND);
  if (site.dialect === 'sqlite')
    checks.push(holds('the other reports the lock', await other.warned(/lock was not free/)));
  else checks.push(await site.ping('meanwhile'));
  if (site.dialect === 'mysql')
    checks.push(holds('the other reports the lock', await other.warned(/schedule of tick waits/)));
  if (site.dialect === 'postgres') checks.push(holds('the schedule goes on meanwhile', await ticksOn(site)));
  frozen.child.kill('SIGCONT');
  return [...checks, await site.ping('after the thaw'), holds('the schedule goes on', await ticksOn(site))];
}

async function wrongClock(site) {
  const worker = await site.startWorker(EACH_SECOND);
  await site.enqueue('first', ['back']);
  await site.reaches('hanging back');
  site.cue('clock', DAY_MS);
  const checks = [holds('a jump ahead is warned of', await worker.warned(/clock has jumped ahead/))];
  await ticksOn(site);
  site.cue('clock', 0);
  checks.push(
    holds('and the jump back', await worker.warned(/clock has jumped back/)),
    await site.ping('after it'),
    holds('the schedule goes on', await ticksOn(site)),
    none('jobs that began again', site.count('hanging back') - 1),
  );
  site.cue('back');

  site.cue('clock', DAY_MS);
  await ticksOn(site);
  await worker.stop();
  await site.enqueue('ping', ['from tomorrow']);
  site.cue('clock', 0);
  const restarted = await site.startWorker(EACH_SECOND);
  return [
    ...checks,
    await site.starts('that was enqueued a day ahead, after a restart', 'ping from tomorrow'),
    holds(
      'the schedule goes on, with a warning',
      (await ticksOn(site)) && (await restarted.warned(/schedule of tick/)),
    ),
  ];
}

async function schedules(site) {
  let worker;
  /** Sets the clock, and gives the number of runs by the time the schedule has dealt with that. */
  async function runsAt(time, isDue) {
    site.cue('clock', Date.parse(time) - Date.now());
    const isHandled = async () =>
      (await site.rows(`fastr_schedules where handled_at >= ${Date.parse(time) - 1000}`)) === 1;
    // That nothing happens has no event. A schedule is looked at each second.
    await (isDue ? eventually(isHandled) : sleep(1500));
    await eventually(async () => (await site.rows('fastr_jobs')) === 0);
    return site.count('tick');
  }
  for (const [CRON, time] of [
    ['0 3 * * *', '2100-03-27T04:00Z'],
    ['30 2,14 * * *', '2100-03-27T20:00Z'],
  ]) {
    await worker?.stop();
    site.cue('clock', Date.parse(time) - Date.now());
    worker = await site.startWorker({ CRON, ZONE: 'Europe/Berlin' });
    await eventually(async () => (await site.rows(`fastr_schedules where line like '%${CRON}'`)) === 1);
  }
  const atDeploy = await runsAt('2100-03-27T20:00Z', true);
  const inSpring = await runsAt('2100-03-28T01:01Z', true);
  const before = await runsAt('2100-10-31T00:00Z', true);
  await runsAt('2100-10-31T00:31Z', true);
  const inAutumn = (await runsAt('2100-10-31T01:31Z', false)) - before;
  site.cue('clock', 0);
  return [
    none('runs at the deploy of a changed line', atDeploy),
    ['runs of 02:30 when the clocks go forward', inSpring, inSpring === 1],
    ['and when they go back', inAutumn, inAutumn === 1],
  ];
}
