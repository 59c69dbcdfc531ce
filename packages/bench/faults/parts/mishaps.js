import { readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { freePort } from '../../../../test/support/programs.js';
import { Client } from '../client.js';
import { none, tally, undisturbed } from '../counts.js';
import { copyApp, FASTR, instanceEnv, startInstance } from '../instance.js';
import { Load } from '../load.js';
import { eventually } from '../stage.js';

const LOG_BYTES = 64 * 1024 ** 2;

/** The log's file fills up, and a worker enters an endless loop. */
export async function mishaps(stage, isShort) {
  const counts = await fullLog(stage, isShort ? 1 : 5);
  await stage.close();
  return [...counts, ...(await stuckWorker(stage, isShort ? 400 : 3000))];
}

/** A limit on the size of files fails writes as a full disk does, needs no privilege, and can be lifted. */
async function fullLog(stage, reloads) {
  const [log, port] = [join(stage.folder(), 'log'), await freePort()];
  const command = [
    process.execPath,
    FASTR,
    'start',
    '--host=127.0.0.1',
    `--port=${port}`,
    '--migrate',
    '--workers=2',
  ];
  const script = `ulimit -f ${LOG_BYTES / 512}; exec "$@" >>"$0" 2>&1`;
  const server = stage.spawn('sh', ['-c', script, log, ...command], {
    cwd: copyApp(stage),
    env: instanceEnv(),
  });
  const client = new Client(stage, { url: `http://127.0.0.1:${port}` });
  await eventually(
    async () => (await client.send('/up')).status === 200 && readFileSync(log).includes('listening on'),
  );
  const pids = new Set();
  const load = await Load.start(stage, client, { onWho: ({ pid }) => pids.add(pid) });
  await eventually(() => pids.size === 2);
  truncateSync(log, LOG_BYTES);

  let reloaded = 0;
  while (reloaded < reloads) {
    server.child.kill('SIGHUP');
    if (!(await eventually(() => pids.size === 4 + reloaded * 2))) break;
    reloaded++;
  }
  const download = await load.send('/load/large');
  for (const path of ['/load/deferred', '/mishap/speak', '/mishap/speak']) await load.send(path);
  const counts = await undisturbed(load);

  const whoIsNew = async () => {
    const { status, body } = await client.send('/load/who', { isFresh: true });
    return status === 200 && !pids.has(JSON.parse(body).pid);
  };
  process.kill([...pids].at(-1), 'SIGKILL');
  const isReplaced = await eventually(whoIsNew);

  truncateSync(log, 0);
  const reports = () =>
    (readFileSync(log, 'utf8').match(/^\{.*"dropped".*\}$/gm) ?? []).map((line) => JSON.parse(line));
  const speakers = () => new Set(reports().map(({ pid }) => pid));
  const isCounted = await eventually(() => speakers().has(server.child.pid) && speakers().size >= 2);
  const [code] = await server.stop();
  return [
    ['reloads with the log full', reloaded, reloaded === reloads],
    ['bytes of a download', download?.body.length, download?.body.length === 8 * 1024 ** 2],
    ...counts,
    ['a dead worker was replaced', isReplaced, isReplaced],
    [
      'dropped lines that the supervisor and workers then reported',
      reports().reduce((sum, { dropped }) => sum + dropped, 0),
      isCounted,
    ],
    ['exit code on SIGTERM', code, code === 0],
  ];
}

async function stuckWorker(stage, stuckMs) {
  const instance = await startInstance(stage, { workers: 2, env: { STUCK: `${stuckMs}ms` } });
  const client = new Client(stage, instance);
  void client.send('/mishap/spin', { isFresh: true });
  const { pid } = JSON.parse(await instance.said(/Spinning/));

  const [pids, failures] = [new Set(), []];
  let [requests, isKilled] = [0, false];
  const visit = async () => {
    const { status, body } = await client.send('/load/who', { isFresh: true });
    requests++;
    if (status === 200) pids.add(JSON.parse(body).pid);
    else failures.push(status);
    isKilled = instance.lines.some((line) => line.includes(`Killed worker ${pid}`));
    return isKilled;
  };
  await Promise.all(Array.from({ length: 4 }, () => eventually(visit, stuckMs * 21 + 30_000)));
  // The dead worker must have left the round.
  for (let more = 0; more < 50; more++) await visit();
  const isLogged = instance.lines.some((line) => line.includes(`Worker ${pid} has been stuck`));
  const [code] = await instance.stop();
  return [
    ['the stuck worker was logged', isLogged, isLogged],
    ['it was killed', isKilled, isKilled],
    ['other workers that served meanwhile', pids.size, pids.size >= 2],
    ['new connections meanwhile', requests],
    none('of those, lost', tally(failures)),
    ['exit code on SIGTERM', code, code === 0],
  ];
}
