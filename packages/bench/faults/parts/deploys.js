import { rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { startDatabase } from '../../../../test/support/databases.js';
import { Client } from '../client.js';
import { none, tally } from '../counts.js';
import { copyApp, FASTR, instanceEnv } from '../instance.js';
import { eventually } from '../stage.js';

const LONG_MIGRATION = 'db/migrations/20990101000000_long.js';
// It changes a table, and then holds on until its folder has a file named `go`.
const HOLDING = `import { existsSync } from 'node:fs';
  export async function up(schema) {
    await schema.createTable('drafts', (t) => t.integer('number'));
    console.log('holding');
    while (!existsSync('go')) await new Promise((resolve) => setTimeout(resolve, 20));
  }`;

/** What can go wrong in the middle of a deploy or a stop, under default settings. */
export async function deploys(stage, isShort) {
  const counts = [];
  const add = (name, more) => counts.push(...more.map(([label, ...rest]) => [`${name}: ${label}`, ...rest]));
  const servers = [];
  for (const dialect of isShort ? ['sqlite', 'mysql'] : ['sqlite', 'postgres', 'mysql']) {
    servers.push(await startDatabase(dialect));
    stage.atEnd(servers.at(-1).remove);
  }
  const site = async (server, isLinked) => new Site(stage, await server.create(), isLinked);
  const [sqlite] = servers;

  // At once, since these mostly wait.
  const onEachDatabase = await Promise.all(
    servers.map(async (server) => [
      ...(await deathInMigration(
        await site(server, server !== sqlite),
        server.dialect,
        isShort ? 0 : 25_000,
      )),
      ...(await stopInMigration(await site(server))),
      ...(await stopInStream(await site(server), isShort)),
    ]),
  );
  for (const [at, { dialect }] of servers.entries()) add(dialect, onEachDatabase[at]);
  add('a linked release', await deathAfterFailedReload(await site(sqlite, true)));
  add('code changed in place', await deathAfterFailedReload(await site(sqlite, false)));
  add('a busy drain', await busyDrain(await site(sqlite)));
  add('rate limits', await sharedLimits(await site(sqlite)));
  return counts;
}

/** An app on one database, deployed by switching a link or by changing its files in place. */
class Site {
  #stage;
  #env;
  #isLinked;

  constructor(stage, url, isLinked) {
    this.#stage = stage;
    this.#isLinked = isLinked;
    this.root = join(stage.folder(), 'current');
    this.#env = { DATABASE_URL: url, PWD: this.root };
    symlinkSync(copyApp(stage), this.root);
    this.write({ '.env': 'RELEASE=old' });
  }

  write(files) {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(this.root, name), text);
  }

  deploy(files) {
    if (this.#isLinked) {
      rmSync(this.root);
      symlinkSync(copyApp(this.#stage), this.root);
    }
    this.write({ '.env': 'RELEASE=new', ...files });
  }

  run(args, cwd = this.root) {
    const options = { cwd, env: instanceEnv(this.#env), ignore: /"msg":"request"/ };
    return this.#stage.spawn(process.execPath, [FASTR, ...args], options);
  }

  launch(flags, cwd) {
    return this.run(['start', '--host', '127.0.0.1', '-p', '0', '--migrate', ...flags], cwd);
  }

  async serve(flags = [], cwd = this.root) {
    const server = this.launch(flags, cwd);
    const [url] = /http:\S+/.exec(await server.said(/listening on/));
    return { ...server, client: new Client(this.#stage, { url }) };
  }

  /** Another machine, which still has the old code. */
  serveOldCode() {
    return this.serve([], copyApp(this.#stage));
  }

  async stateOfLongMigration() {
    return (await this.run(['db', 'status']).said(/_long$/)).split(' ')[0];
  }
}

async function who({ client }) {
  const { status, body } = await client.send('/load/who', { isFresh: true });
  return status === 200 ? JSON.parse(body) : undefined;
}

/** Kills the only worker, and tells of the one that then answers. */
async function killWorker(server) {
  process.kill((await who(server)).pid, 'SIGKILL');
  const killedAt = performance.now();
  let next;
  await eventually(async () => (next = await who(server)), 20_000);
  return [
    ['ms until a dead worker was replaced', Math.round(performance.now() - killedAt), next !== undefined],
    ['the release that replaced it', next?.release, next?.release === 'old'],
  ];
}

async function reloaded(server) {
  const isNew = await eventually(async () => (await who(server))?.release === 'new');
  const [code] = await server.stop();
  return [
    ['the new release served in the end', isNew, isNew],
    ['exit code on SIGTERM', code, code === 0],
  ];
}

async function deathInMigration(site, dialect, migrationMs) {
  const server = await site.serve(['--workers=1']);
  site.deploy({ [LONG_MIGRATION]: HOLDING });
  server.child.kill('SIGHUP');
  await server.said(/holding/);
  const held = sleep(migrationMs);
  const replaced = await killWorker(server);
  const state = await site.stateOfLongMigration();
  const old = await site.serveOldCode();
  const { status } = await old.client.send('/deploy/notes', { isFresh: true });
  await Promise.all([old.stop(), held]);
  site.write({ go: '' });
  return [
    ...replaced,
    ['the state of the migration meanwhile', state, state === (dialect === 'mysql' ? 'running' : 'pending')],
    ['the answer of old code that booted meanwhile', status, status === 200],
    ...(await reloaded(server)),
  ];
}

async function deathAfterFailedReload(site) {
  const server = await site.serve(['--workers=1']);
  const broken = 'app/controllers/broken_controller.js';
  site.deploy({ [broken]: 'export default class {' });
  server.child.kill('SIGHUP');
  await server.said(/Reload failed/);
  const replaced = await killWorker(server);
  rmSync(join(site.root, broken));
  server.child.kill('SIGHUP');
  return [...replaced, ...(await reloaded(server))];
}

async function stopInMigration(site) {
  site.write({ [LONG_MIGRATION]: HOLDING });
  const server = site.launch(['--workers=2']);
  await server.said(/holding/);
  const exited = server.stop();
  await server.said(/Finishing \d+_long/);
  site.write({ go: '' });
  const [code] = await exited;
  const state = await site.stateOfLongMigration();
  return [
    ['the state of a migration that got SIGTERM', state, state === 'applied'],
    ['exit code after it', code, code === 0],
  ];
}

/** The short form leaves out the endless stream, which lasts until the shutdown timeout. */
async function stopInStream(site, isShort) {
  const server = await site.serve(['--workers=1']);
  const read = (response) =>
    response.toArray().then(
      (chunks) => Buffer.concat(chunks).length,
      () => 'cut',
    );
  const open = (path) => server.client.open(path, { isFresh: true });
  const story = read(await open('/story/7?dots=40'));
  const endless = isShort ? undefined : read(await open('/story/8'));
  const [code] = await server.stop();
  const next = await site.serve();
  const saved = (await next.client.json('/deploy/notes', { isFresh: true })).join();
  await next.stop();
  return [
    ['bytes of a 4 s stream that got SIGTERM', await story, (await story) === 40],
    ['what it saved afterwards', saved, saved === '7'],
    ...(endless ? [['an endless stream', await endless, (await endless) === 'cut']] : []),
    ['exit code after it', code, code === 0],
  ];
}

async function busyDrain(site) {
  const server = await site.serve(['--workers=1']);
  const { client } = server;
  const post = (path) => client.send(path, { json: {} });
  const posts = (count) => Promise.all(Array.from({ length: count }, () => post('/load/who?wait=50')));
  const { pid } = JSON.parse((await posts(21))[0].body);
  server.child.kill('SIGHUP');
  await server.said(/Reloaded/);
  const blocked = post('/deploy/block');
  await server.said(/blocking/);
  const replies = [...(await posts(20)), await blocked];
  const byOld = replies.filter(({ body }) => body?.includes(`"pid":${pid},`)).length;
  await server.stop();
  return [
    ['POSTs that the old worker answered after blocking for 1.5 s', byOld],
    none('POSTs lost', tally(replies.map(({ status }) => status).filter((status) => status !== 200))),
  ];
}

async function sharedLimits(site) {
  const server = await site.serve(['--workers=2']);
  const passes = async (count) => {
    const send = () => server.client.send('/deploy/limited', { isFresh: true });
    return (await Promise.all(Array.from({ length: count }, send))).filter(({ status }) => status === 200)
      .length;
  };
  const before = await passes(3);
  process.kill((await who(server)).pid, 'SIGKILL');
  server.child.kill('SIGHUP');
  await server.said(/Reloaded/);
  const passed = before + (await passes(40));
  await server.stop();
  return [
    ['requests that passed a limit of 5, across two workers, a death and a reload', passed, passed === 5],
  ];
}
