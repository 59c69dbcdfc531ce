import { setTimeout as sleep } from 'node:timers/promises';
import { broadcastLoad } from './broadcasts.js';
import { bodyOf, requestLoad } from './requests.js';
import { startServer } from './server.js';

// In turns, like the rounds: V8 compiles much of a server again once it has seen connections close, and after a
// long wait for the others.
const WARM_UP_SECONDS = [0.3, 0.6, 0.6, 0.6, 0.4];
const IDLE_MS = 1000;
// Two processes of one server can differ for life, by how V8 happened to optimise them.
const ROUNDS_PER_PROCESS = 4;

/** Gives each server's samples, one for each round. Within a round the servers take turns. */
export async function measure(row, names, options) {
  const samples = Object.fromEntries(names.map((name) => [name, []]));
  for (let left = options.rounds; left > 0; left -= ROUNDS_PER_PROCESS) {
    await withFreshServers(row, names, options, async (subjects) => {
      for (let round = 0; round < Math.min(left, ROUNDS_PER_PROCESS); round++) {
        for (const { name, sample } of subjects) samples[name].push(await sample());
        // So that none is always first, or always behind the same one.
        subjects.reverse();
      }
    });
  }
  return samples;
}

async function withFreshServers(row, names, options, use) {
  const cleanUps = [];
  try {
    const prepare = row.prepare ?? (row.kind === 'start' ? prepareStart : prepareLoad);
    const subjects = [];
    for (const name of names) subjects.push({ name, ...(await prepare(name, row, options, cleanUps)) });
    const other = subjects.find(({ body }) => body !== subjects[0].body);
    if (other)
      throw new Error(`${other.name} sent\n${other.body}\nbut ${names[0]} sent\n${subjects[0].body}`);
    for (const seconds of WARM_UP_SECONDS) for (const { warmUp } of subjects) await warmUp?.(seconds);
    await use(subjects);
  } finally {
    for (const cleanUp of cleanUps.reverse()) await cleanUp();
  }
}

async function prepareLoad(name, row, options, cleanUps) {
  const server = await startServer(name, row, options);
  cleanUps.push(server.stop);
  const load = await (row.kind === 'broadcast' ? broadcastLoad : requestLoad)(server, row, options);
  cleanUps.push(load.close);

  async function sample() {
    const before = await server.cpuMicroseconds();
    const { count, seconds, p99Ms } = await load.run(options.seconds);
    const cpuUs = ((await server.cpuMicroseconds()) - before) / count;
    return { cpuUs, perSecond: count / seconds, p99Ms, memoryMb: server.memoryMb() };
  }
  return { body: load.body, warmUp: load.run, sample };
}

async function prepareStart(name, row, options) {
  async function boot(idleMs) {
    const server = await startServer(name, row, options);
    try {
      const body = await bodyOf(server, row);
      const startMs = performance.now() - server.startedAt;
      await sleep(idleMs);
      return { body, figures: { startMs, memoryMb: server.memoryMb() } };
    } finally {
      await server.stop();
    }
  }
  // The first boot warms the disk's cache.
  return { body: (await boot(0)).body, sample: async () => (await boot(IDLE_MS)).figures };
}
