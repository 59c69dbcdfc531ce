import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startDatabase } from '../../../test/support/databases.js';
import { Client } from './client.js';
import { copyApp, FASTR, instanceEnv } from './instance.js';
import { findPrograms, startRedis, startSmtp } from './services.js';
import { eventually } from './stage.js';

/** A database, and whether BullMQ delivers. */
export const SETUPS = [['sqlite'], ['postgres'], ['mysql'], ['postgres', true]];

const START_MS = 2000;

/** Plays the incidents one after another on each setup, and the setups side by side. */
export async function onEachSite(stage, isShort, incidents) {
  const counts = await Promise.all(
    SETUPS.map(async ([dialect, hasEngine]) => {
      const site = new JobSite(stage, isShort, dialect);
      await site.open(hasEngine);
      const found = [[`${dialect}${hasEngine ? ' with BullMQ' : ''}`, `${incidents.length} incidents`]];
      for (const incident of incidents) {
        const checks = [...(await incident(site)), await site.reset()];
        found.push(...checks.map(([label, ...rest]) => [`  ${incident.name}: ${label}`, ...rest]));
      }
      return found;
    }),
  );
  return counts.flat();
}

/** An app whose jobs are enqueued by one process and worked by others, so that they must be found or delivered. */
class JobSite {
  #stage;
  #root;
  #env;
  #front;
  #workers = [];
  #pings = 0;

  constructor(stage, isShort, dialect) {
    this.#stage = stage;
    this.isShort = isShort;
    this.dialect = dialect;
  }

  async open(hasEngine) {
    const database = await startDatabase(this.dialect);
    this.#stage.atEnd(database.remove);
    let { url } = database;
    if (this.dialect === 'postgres') {
      await database.execute(url, "create database latin encoding 'LATIN1' template template0");
      url = url.replace(/\w+$/, 'latin');
    }
    this.smtp = await startSmtp(this.#stage);
    const redis = hasEngine && (await startRedis(this.#stage, findPrograms()));
    this.#env = { DATABASE_URL: url, SMTP_URL: this.smtp.url, ...(redis && { REDIS_URL: redis.url }) };
    this.#root = copyApp(this.#stage, 'job-site-app');
    this.cue('events');
    this.cue('clock', 0);
    this.#front = await this.#start({ IS_FRONT: '1' }, '--migrate');
  }

  async startWorker(env) {
    const worker = await this.#start(env);
    this.#workers.push(worker);
    return worker;
  }

  cue(name, text = '') {
    writeFileSync(join(this.#root, name), String(text));
  }

  enqueue(name, list, wait) {
    return this.#front.client.json('/site/enqueue', { json: { name, list, wait } });
  }

  query(sql, values = [], { client } = this.#front) {
    return client.json('/site/query', { json: { sql, values } });
  }

  async rows(from) {
    return (await this.query(`select count(*) as total from ${from}`))[0].total;
  }

  /** How often the jobs have noted this. */
  count(event) {
    const lines = readFileSync(join(this.#root, 'events'), 'utf8').split('\n');
    return lines.filter((line) => line === event).length;
  }

  /** Whether that count is reached. */
  reaches(event, count = 1, limitMs) {
    return eventually(() => this.count(event) >= count, limitMs);
  }

  /** The check that an unrelated job starts. */
  async ping(when) {
    const tag = ++this.#pings;
    await this.enqueue('ping', [tag]);
    return await this.starts(when, `ping ${tag}`);
  }

  /** The short form shares its cores, so there it only has to start while the trouble lasts. */
  async starts(when, event) {
    const began = performance.now();
    const hasStarted = await this.reaches(event);
    const ms = Math.round(performance.now() - began);
    return [`ms until an unrelated job starts, ${when}`, ms, hasStarted && (this.isShort || ms <= START_MS)];
  }

  /** Stops the workers once they have emptied the queue, and gives the check that they did. */
  async reset() {
    const left = () => this.rows("fastr_jobs where name <> 'tick'");
    await eventually(async () => (await left()) === 0, 60_000, 100);
    await Promise.all(this.#workers.splice(0).map((worker) => worker.stop()));
    const count = await left();
    for (const table of ['fastr_jobs', 'fastr_schedules', 'notes']) await this.query(`delete from ${table}`);
    this.cue('events');
    return ['jobs left in the queue', count, count === 0];
  }

  async #start(env, ...flags) {
    const args = [FASTR, 'start', '--host', '127.0.0.1', '-p', '0', ...flags];
    const server = this.#stage.spawn(process.execPath, args, {
      cwd: this.#root,
      env: instanceEnv({ ...this.#env, ...env }),
      ignore: /"msg":"request"| is done"/,
      // It may be frozen.
      stopSignal: 'SIGKILL',
    });
    const [url] = /http:\S+/.exec(await server.said(/listening on/));
    const warned = (pattern) => eventually(() => server.lines.some((line) => pattern.test(line)));
    return {
      ...server,
      warned,
      stop: () => server.stop('SIGTERM'),
      client: new Client(this.#stage, { url }),
    };
  }
}
