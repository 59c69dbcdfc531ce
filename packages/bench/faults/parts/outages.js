import { setTimeout as sleep } from 'node:timers/promises';
import { Client } from '../client.js';
import { none, tally } from '../counts.js';
import { startInstance } from '../instance.js';
import { Load } from '../load.js';
import { findPrograms, startNginx, startPostgres, startRedis } from '../services.js';
import { eventually } from '../stage.js';

/** Two instances behind nginx lose a worker, then Redis, then PostgreSQL. */
export async function outages(stage, isShort) {
  const programs = findPrograms();
  if (!programs) throw new Error('This part needs nginx, openssl, Redis and PostgreSQL.');
  const [postgres, redis] = [await startPostgres(stage), await startRedis(stage, programs)];
  const start = (INSTANCE) =>
    startInstance(stage, { workers: 2, env: { INSTANCE, DATABASE_URL: postgres.url, REDIS_URL: redis.url } });
  const instances = await Promise.all(['a', 'b'].map(start));
  const client = new Client(
    stage,
    await startNginx(
      stage,
      programs,
      instances.map(({ url }) => url),
    ),
  );

  const login = await client.send('/load/login', { json: {}, headers: { origin: client.url } });
  const [cookie] = login.headers['set-cookie'];
  let answers = [];
  let sessionsLost = 0;
  const onWho = (answer) => {
    answers.push(answer);
    if (answer.user !== 'ada') sessionsLost++;
  };
  const load = await Load.start(stage, client, { headers: { cookie: cookie.split(';')[0] }, onWho });
  const written = [];
  load.repeat(async (number) => {
    if (await load.send('/load/write', { json: { number } })) written.push(number);
  });

  // Asked directly, since nginx keeps to the connections that it has, and so to the workers that it knows.
  const direct = instances.flatMap((instance) => Array(4).fill(new Client(stage, instance)));
  const countWorkers = async () => {
    const replies = await Promise.all(direct.map((one) => one.send('/load/who', { isFresh: true })));
    return new Set(replies.flatMap(({ status, body }) => (status === 200 ? JSON.parse(body).pid : []))).size;
  };
  /** Whether both instances answer, and writes and broadcasts succeed, for a second with no failure. */
  const isHealthy = async () => {
    const [failures, writes, broadcasts] = [load.failures.length, written.length, load.confirmed.length];
    answers = [];
    await sleep(1000);
    const isMoving = written.length > writes + 4 && load.confirmed.length > broadcasts + 4;
    const areBothUp = new Set(answers.map(({ instance }) => instance)).size === 2;
    return isMoving && areBothUp && load.failures.length === failures && (await countWorkers()) === 4;
  };
  const restart = (service) => async (round) => {
    await service.stop();
    // Every other outage outlasts the 5 s for which a broadcast or a query waits.
    await sleep(round % 2 === 0 ? 500 : 6000);
    await service.start();
  };
  const faults = [() => process.kill(answers.at(-1).pid, 'SIGKILL'), restart(redis), restart(postgres)];
  const rounds = isShort ? 1 : 4;
  let recovered = 0;
  if (!(await eventually(isHealthy))) throw new Error(`It was never healthy: ${tally(load.failures)}`);
  for (let round = 0; round < rounds; round++) {
    for (const fault of faults) {
      await fault(round);
      if (await eventually(isHealthy, 90_000)) recovered++;
    }
  }

  const { delivered, missed, repeated, resets } = await load.finish();
  const stored = new Set(await client.json('/load/notes'));
  const withSession = new Set(answers.filter(({ user }) => user).map(({ instance }) => instance)).size;
  return [
    ['faults', rounds * faults.length],
    ['faults recovered from', recovered, recovered === rounds * faults.length],
    ['requests', load.requests],
    ['requests that failed in an outage', tally(load.failures)],
    ['writes acknowledged', written.length],
    none('acknowledged writes lost', written.filter((number) => !stored.has(number)).length),
    ['messages delivered', delivered],
    ['resets', resets],
    none('messages missed with no reset', missed),
    none('messages repeated or out of order', repeated),
    ['session cookie is Secure', /; Secure/.test(cookie), /; Secure/.test(cookie)],
    ['instances that knew the session', withSession, withSession === 2],
    none('answers without the session', sessionsLost),
  ];
}
