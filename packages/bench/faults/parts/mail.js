import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { SMTPServer } from 'smtp-server';
import { startDatabase } from '../../../../test/support/databases.js';
import { Client } from '../client.js';
import { none, tally } from '../counts.js';
import { copyApp, FASTR, instanceEnv, startInstance } from '../instance.js';
import { findPrograms, startRedis } from '../services.js';
import { eventually } from '../stage.js';

const SETUPS = [['sqlite'], ['postgres'], ['mysql'], ['postgres', true]];
const PROMPT_MS = 2000;
// The short form shares its cores, so it asks only that nothing waits for the incident to end.
const SHORT_PROMPT_MS = 20_000;
const ATTACHED_BYTES = 10_000_000;
const REFUSALS = {
  'relay@example.com': [554, '5.7.1'],
  'second@example.com': [554, '5.7.1'],
  'owner@example.com': [553, '5.7.1'],
  'many@example.com': [552, '5.5.3'],
};

const addresses = (name, count) => Array.from({ length: count }, (_, at) => `${name}${at}@example.com`);

/** A worker in the wrong environment, and a server that refuses, confirms late and hangs. */
export async function mail(stage, isShort) {
  const counts = SETUPS.map(async (setup) => {
    const shop = await Shop.create(stage, isShort, setup);
    return [
      ...(await strayWorker(shop)),
      ...(await refusals(shop)),
      ...(await slowServer(shop, isShort)),
      ...(await shop.ending()),
    ];
  });
  return (await Promise.all(counts)).flat();
}

/** Twenty mails of 10 MB are queued at once, half in transactions of their requests, on a heap of 256 MB. */
export async function attachments(stage, isShort) {
  const counts = [];
  for (const setup of isShort ? SETUPS.slice(0, 1) : SETUPS) {
    const shop = await Shop.create(stage, isShort, setup);
    const { smtp } = shop;
    await shop.start({ NODE_OPTIONS: '--max-old-space-size=256' });
    const everyone = addresses('large', 20);
    // Until the waits are measured, so that the backlog stays.
    let release;
    const released = new Promise((resolve) => {
      release = resolve;
    });
    smtp.onDot = (to) => everyone.includes(to) && released;

    const queueing = Promise.all(
      everyone.map((to, at) => shop.queue(to, { bytes: ATTACHED_BYTES, inTransaction: at % 2 === 0 })),
    );
    const waits = [];
    // On SQLite the write lock is taken until they are all stored.
    if (setup[0] !== 'sqlite') waits.push(await sleep(500).then(() => shop.ping('while they are queued')));
    await queueing;
    waits.push(
      await shop.ping('while they are sent'),
      await shop.promptly('a small mail', () => shop.queue('small@example.com'), 'small@example.com'),
    );
    release();
    const ending = await shop.ending();
    const whole = smtp.received.filter(({ bytes }) => bytes > (ATTACHED_BYTES * 4) / 3).length;
    counts.push([`${shop.name}: large mails that arrived whole`, whole, whole === 20], ...waits, ...ending);
    await stage.close();
  }
  return counts;
}

async function strayWorker(shop) {
  const early = addresses('early', 5);
  await shop.fastr(['db', 'migrate']);
  await shop.queueFromScript(early);
  const worker = shop.stage.spawn(process.execPath, [FASTR, 'jobs', 'work'], {
    cwd: shop.root,
    env: instanceEnv(shop.env),
  });
  await worker.said(/Ping \d+ waited/);
  await worker.said(/set NODE_ENV=production/);
  await shop.start();
  const haveArrived = await eventually(() => early.every((to) => shop.smtp.has(to)), 15_000);
  // From a third process, so that word of them could reach the wrong worker.
  const late = addresses('late', 5);
  const wait = await shop.promptly(
    'more mail, beside that worker,',
    () => shop.queueFromScript(late),
    ...late,
  );
  await worker.stop();
  return [
    [`${shop.name}: mail that a worker with no NODE_ENV had seen is sent`, haveArrived, haveArrived],
    wait,
  ];
}

async function refusals(shop) {
  const { smtp } = shop;
  smtp.onRecipient = (to) => REFUSALS[to];
  for (const to of ['relay@example.com', 'owner@example.com', 'many@example.com']) await shop.queue(to);
  await shop.queue(['taken@example.com', 'second@example.com']);
  let states;
  await eventually(async () => {
    const tried = (await shop.queued()).filter(({ state, attempts }) => attempts > 0 && state !== 'running');
    states = tried.map(({ state }) => state).sort();
    return tried.length === 4;
  }, 20_000);
  const wait = await shop.ping('beside refusals');
  smtp.onRecipient = () => {};
  const isRetried = await eventually(() => smtp.has('many@example.com'), 120_000);
  await shop.fastr(['jobs', 'retry', '--all']);
  await eventually(async () => (await shop.queued()).length === 0, 30_000, 200);
  return [
    [
      '  after 554, 553, 552, and 554 to one of two',
      tally(states),
      `${states}` === 'failed,failed,failed,waiting',
    ],
    ['  552 is retried with no help', isRetried, isRetried],
    wait,
  ];
}

/** One mail's final dot is answered late, and meanwhile the server hangs at 30 others. */
async function slowServer(shop, isShort) {
  const { smtp } = shop;
  const hung = [];
  const hang = () => new Promise((resolve) => hung.push(resolve));
  smtp.onDot = (to) => to === 'slow@example.com' && (isShort ? hang() : sleep(65_000));
  await shop.queue('slow@example.com');
  await eventually(() => smtp.has('slow@example.com'));

  smtp.onRecipient = hang;
  for (const to of addresses('hung', 30)) await shop.queue(to);
  await eventually(() => hung.length >= 5);
  const wait = await shop.ping('while the server hangs');
  // New connections work again. In the full form the old ones stay silent for good.
  smtp.onRecipient = () => {};
  if (isShort) for (const answer of hung) answer();
  return [wait];
}

/** An app with its database and a mail server, and what it was asked to send. */
class Shop {
  #addressed = [];
  #instance;
  #client;

  static async create(stage, isShort, [dialect, hasEngine]) {
    const database = await startDatabase(dialect);
    stage.atEnd(database.remove);
    const redis = hasEngine && (await startRedis(stage, findPrograms()));
    const smtp = await startSmtp(stage);
    return Object.assign(new Shop(), {
      stage,
      smtp,
      name: `${dialect}${hasEngine ? ' with BullMQ' : ''}`,
      root: copyApp(stage, 'mail-app'),
      promptMs: isShort ? SHORT_PROMPT_MS : PROMPT_MS,
      env: {
        DATABASE_URL: database.url,
        SMTP_URL: smtp.url,
        APP_URL: 'https://shop.example.com',
        ...(redis && { REDIS_URL: redis.url }),
      },
    });
  }

  async start(env) {
    this.#instance = await startInstance(this.stage, { app: 'mail-app', env: { ...this.env, ...env } });
    this.#client = new Client(this.stage, this.#instance);
  }

  fastr(args) {
    const env = instanceEnv({ ...this.env, NODE_ENV: 'production' });
    return promisify(execFile)(process.execPath, [FASTR, ...args], { cwd: this.root, env });
  }

  queueFromScript(everyone) {
    this.#addressed.push(...everyone);
    return this.fastr(['run', 'queue.js', ...everyone]);
  }

  /** A request that fails shows as a mail that is lost. */
  queue(to, options) {
    this.#addressed.push(...[to].flat());
    return this.#client.send('/mails/create', { json: { to, ...options } });
  }

  queued() {
    return this.#client.json('/mails/index');
  }

  async ping(when) {
    const since = Date.now();
    await this.#client.send('/mails/ping', { json: { since } });
    const find = () => this.#instance.lines.find((line) => line.includes(`Ping ${since} `));
    await eventually(find, this.promptMs);
    const ms = Number(/waited (\d+)/.exec(find())?.[1] ?? Infinity);
    return [`  ms until an unrelated job starts ${when}`, ms, ms <= this.promptMs];
  }

  async promptly(what, queue, ...everyone) {
    await queue();
    const began = performance.now();
    const isInTime = await eventually(() => everyone.every((to) => this.smtp.has(to)), this.promptMs);
    return [
      `  ms until ${what} arrives`,
      isInTime ? Math.round(performance.now() - began) : Infinity,
      isInTime,
    ];
  }

  async ending() {
    const left = () =>
      this.queued().then(
        ({ length }) => length,
        () => 'no answer',
      );
    await eventually(async () => (await left()) === 0, 100_000, 250);
    const copies = this.smtp.received.flatMap(({ recipients }) => recipients);
    return [
      none(
        `  lost, of ${this.#addressed.length}`,
        this.#addressed.filter((to) => !copies.includes(to)).length,
      ),
      none('  second copies', copies.length - new Set(copies).size),
      none('  left in the queue', await left()),
      none('  crashes', this.#instance.lines.filter((line) => /out of memory/.test(line)).length),
    ];
  }
}

/** `onRecipient` may give a refusal's codes, and it and `onDot` may take their time. A mail counts from its dot. */
async function startSmtp(stage) {
  const smtp = {
    received: [],
    has: (to) => smtp.received.some(({ recipients }) => recipients.includes(to)),
    onRecipient() {},
    onDot() {},
  };
  const server = new SMTPServer({
    disabledCommands: ['AUTH', 'STARTTLS'],
    disableReverseLookup: true,
    socketTimeout: 600_000,
    closeTimeout: 100,
    async onRcptTo({ address }, _, done) {
      const [responseCode, status] = (await smtp.onRecipient(address)) ?? [];
      done(responseCode && Object.assign(new Error(`${status} Refused`), { responseCode }));
    },
    onData(stream, { envelope }, done) {
      const recipients = envelope.rcptTo.map(({ address }) => address);
      stream.resume().on('end', async () => {
        smtp.received.push({ recipients, bytes: stream.byteLength });
        await smtp.onDot(recipients[0]);
        done();
      });
    },
  }).on('error', () => {});
  await once(server.listen(0, '127.0.0.1'), 'listening');
  stage.atEnd(() => new Promise((resolve) => server.close(resolve)));
  return Object.assign(smtp, { url: `smtp://127.0.0.1:${server.server.address().port}` });
}
