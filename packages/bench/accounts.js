// The generated accounts under a flood of logins, and what their timing tells: `node packages/bench/accounts.js`.
// It reads /proc, so it needs Linux. docs/measurements.md has the method and the figures.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort } from '../../test/support/programs.js';
import { FASTR, instanceEnv } from './faults/instance.js';
import { Stage } from './faults/stage.js';
import { median } from './harness/report.js';

const ROUNDS = 3;
const LOGINS = 200;
const PAIRS = 31;
const SIGN_OUTS = 11;
const MOST_MEGABYTES = 250;
const PASSWORD = 'a long password';

const FILES = {
  'custom/plugins/proxy/plugin.js':
    "export default { configure(config) { config.trustProxy = ['loopback']; } };",
  'db/seed.ts': `import { hashPassword } from 'fastr/auth'; import User from '../app/models/user.ts';
    const passwordHash = await hashPassword('${PASSWORD}');
    for (let n = 0; n < ${LOGINS}; n++) await User.create({ email: 'user' + n + '@example.com', passwordHash, confirmedAt: new Date() });`,
};

const stage = new Stage();
const list = (length) => Array.from({ length }, (_, index) => index);
const print = (name, text) => console.log(`${name.padEnd(38)}${text}`);

// Nothing listens at this mail server, so the mail stays in its queue.
const env = instanceEnv({
  MAIL_FROM: 'shop@shop.example',
  SMTP_URL: `smtp://127.0.0.1:${await freePort()}`,
  DATABASE_URL: 'sqlite:db/bench.sqlite3',
});

function makeApp() {
  const root = join(stage.folder(), 'shop');
  execFileSync(process.execPath, [FASTR, 'init', root, '--skip-install']);
  for (const folder of ['node_modules', 'custom/plugins/proxy']) mkdirSync(join(root, folder));
  symlinkSync(join(import.meta.dirname, '../..'), join(root, 'node_modules/fastr'));
  symlinkSync(join(import.meta.dirname, '../../node_modules/zod'), join(root, 'node_modules/zod'));
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(root, name), text);
  for (const line of ['generate auth', 'generate action Feed -t sse', 'db migrate', 'db seed']) {
    execFileSync(process.execPath, [FASTR, ...line.split(' ')], { cwd: root, env });
  }
  return root;
}

async function serve(root, ...flags) {
  const args = [FASTR, 'start', '--host', '127.0.0.1', '-p', '0', ...flags];
  const server = stage.spawn(process.execPath, args, { cwd: root, env, ignore: /"requestId"/ });
  const [url] = /http:[^\s"]+/.exec(await server.said(/listening on/));
  return { ...server, url };
}

let clients = 0;

/** Each from a client of its own, so that no rate limit spares the server. */
async function send(url, { email, password = PASSWORD, method = email ? 'POST' : 'GET', cookie = '' } = {}) {
  const start = performance.now();
  const response = await fetch(url, {
    method,
    redirect: 'manual',
    headers: { cookie, 'x-forwarded-for': `10.0.${++clients >> 8}.${clients & 255}` },
    body: email && new URLSearchParams({ 'user[email]': email, 'user[password]': password }),
  });
  await response.arrayBuffer();
  return { status: response.status, headers: response.headers, ms: performance.now() - start };
}

async function flood(root) {
  const { url, child, stop } = await serve(root);
  let isOver = false;
  const logins = Promise.all(
    list(LOGINS).map((n) => send(`${url}/login`, { email: `user${n}@example.com` })),
  );
  const probe = async (path) => {
    const times = [];
    for (; !isOver; await sleep(50)) {
      const { status, ms } = await send(url + path);
      if (status !== 200) throw new Error(`${path} gave ${status}.`);
      times.push(ms);
    }
    return { usual: median(times), worst: Math.max(...times) };
  };
  const probes = Promise.all([probe('/application.css'), probe('/')]);
  const statuses = (await logins).map(({ status }) => status);
  isOver = true;
  const [file, page] = await probes;
  const megabytes =
    Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))[1]) / 1024;
  await stop();
  const count = (wanted) => statuses.filter((status) => status === wanted).length;
  if (count(303) + count(503) < LOGINS) throw new Error(`Logins gave ${[...new Set(statuses)]}.`);
  return { signedIn: count(303), megabytes, file, page };
}

async function compareTimes(url, path) {
  const [known, unknown] = [[], []];
  for (const n of list(PAIRS)) {
    const ask = async (name) =>
      (await send(url + path, { email: `${name}${n}@example.com`, password: 'a wrong password' })).ms;
    known.push(await ask('user'));
    unknown.push(await ask('nobody'));
  }
  print(`${path}, known and unknown`, `${median(known).toFixed(1)} and ${median(unknown).toFixed(1)} ms`);
}

/** Until the last of eight streams has ended, which new connections spread over both workers. */
async function signOut(url) {
  const { headers } = await send(`${url}/login`, { email: 'user0@example.com' });
  const [cookie] = headers
    .getSetCookie()
    .find((line) => line.startsWith('login='))
    .split(';');
  const open = async () =>
    (await once(get(`${url}/feed`, { headers: { cookie }, agent: false }), 'response'))[0];
  const ends = (await Promise.all(list(8).map(open))).map((stream) => once(stream.resume(), 'end'));
  const start = performance.now();
  await Promise.all([send(`${url}/login`, { method: 'DELETE', cookie }), ...ends]);
  return performance.now() - start;
}

try {
  const root = makeApp();
  const rounds = [];
  for (const _ of list(ROUNDS)) rounds.push(await flood(root));
  const of = (read) => median(rounds.map(read)).toFixed(0);
  print(
    `${LOGINS} logins at once`,
    `${of((round) => round.signedIn)} signed in, the rest 503; at most ${of((round) => round.megabytes)} MiB`,
  );
  for (const kind of ['file', 'page']) {
    print(
      `a ${kind} meanwhile`,
      `${of((round) => round[kind].usual)} ms, at worst ${of((round) => round[kind].worst)}`,
    );
  }
  if (rounds.some(({ megabytes }) => megabytes > MOST_MEGABYTES)) process.exitCode = 1;

  const { url } = await serve(root, '--workers', '2');
  const times = [];
  for (const _ of list(SIGN_OUTS)) times.push(await signOut(url));
  print('signing out, until streams end', `${median(times).toFixed(0)} ms`);
  for (const path of ['/login', '/password/forgot', '/signup']) await compareTimes(url, path);
} finally {
  await stage.close();
}
