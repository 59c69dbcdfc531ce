// What the generated accounts must hold against strangers, other users and races.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { newAddress, PASSWORD, serveAccounts } from './support/accounts.js';
import { writeFiles } from './support/app.js';
import { linkedApp } from './support/scaffolded.js';
import { openEvents, openWebSocket, until } from './support/streams.js';

const GENERATED = [
  'auth --api',
  'scaffold Folder name:string:unique --owned',
  'scaffold Note title folder:references scan:binary:optional --owned',
  'scaffold Api/Task title:string:unique folder:references --owned --api',
  'action Feed -t sse',
  'action Chat -t websocket',
];
const OTHER_PASSWORD = 'the stranger’s password';
const NO_ID = 987_654;
const DATABASE = 'db/production.sqlite3';
const RAISE_IDS = `import { Model } from 'fastr/record';
  for (const name of ['users', 'logins', 'folders', 'notes', 'tasks']) {
    await Model.query('insert into sqlite_sequence (name, seq) values (?, 70000)', [name]);
  }`;

let app;
let site;
beforeAll(async () => {
  app = await linkedApp();
  for (const line of GENERATED) await app.fastr(`generate ${line}`);
  site = await serveAccounts(app, { LOG_LEVEL: 'debug' });
}, 300_000);

const logIn = async (email, password) => {
  const person = site.client();
  await person.submit('/login', { email, password });
  return person;
};
const canLogIn = async (email, password) => (await logIn(email, password)).isSignedIn();
const liveTokensOf = ({ text }) => text.match(/(?<=data-live=")[^"]+/g);

/** A reply without what differs from one request to the next. */
function essenceOf({ status, headers, text }, ...masked) {
  const names = [...headers.keys()].filter((name) => name !== 'content-length');
  let rest = `${headers.get('location')} ${text}`.replace(
    /v\d\.[\w-]{40,}|nonce="[^"]+"|[\da-f-]{16,}/g,
    '…',
  );
  for (const value of masked) rest = rest.replace(new RegExp(`(?<![\\w.-])${value}(?![\\w.-])`, 'g'), '…');
  return { status, names, rest };
}

test('two users and a stranger read, change and learn nothing with each other’s ids and tokens', async () => {
  /** Someone with one of everything, each marked with their `secret`. */
  async function owner(secret) {
    const person = await site.member(`${secret}@example.com`);
    const idOf = ({ headers }) => Number(/\d+/.exec(headers.get('location'))[0]);
    const create = async (path, options) => idOf(await person.send('POST', path, options));
    const folders = await create('/folders', { form: { 'folder[name]': secret } });
    const notes = await create('/notes', { form: { 'note[title]': secret, 'note[folderId]': folders } });
    const tasks = await create('/api/tasks', { json: { title: secret, folderId: folders } });
    const { id, logins } = JSON.parse((await person.send('GET', '/api/account')).text);
    await person.submit('/password/forgot', { email: person.email });
    const { token } = await site.nextMail(person.email);
    const ids = { folders, notes, tasks, logins: logins[0].id };
    const paths = ['/folders', '/notes', '/api/tasks', '/api/account', `/notes/${notes}`];
    const state = async () => {
      await person.send('GET', '/');
      return Promise.all(paths.map(async (path) => essenceOf(await person.send('GET', path))));
    };
    return { ...person, secret, id, ids, token, state };
  }
  // Ids of five digits are in no page by chance.
  writeFiles(app.root, { 'raise_ids.js': RAISE_IDS });
  await app.fastr('run raise_ids.js', {
    DATABASE_URL: `sqlite:${DATABASE}`,
  });
  const [ann, bob] = [await owner('aardvark'), await owner('bumblebee')];
  const before = [await ann.state(), await bob.state()];

  const routes = JSON.parse(await app.fastr('routes --json')).flatMap(({ methods, path }) =>
    methods.filter((method) => !['ALL', 'HEAD'].includes(method)).map((method) => ({ method, path })),
  );
  // Streams never end, and signing out is one's own business.
  const tried = routes.filter(
    ({ method, path }) => !/^(GET \/(feed|chat|_live)|DELETE (\/api)?\/login)$/.test(`${method} ${path}`),
  );
  expect(tried.length).toBeGreaterThan(45);
  const attacks = tried.flatMap((route) =>
    [
      [ann, bob],
      [bob, ann],
      [undefined, ann],
    ].map(([actor, victim]) => ({ ...route, actor, victim })),
  );
  const order = fc.shuffledSubarray(attacks, { minLength: attacks.length });
  const accepts = fc.sample(fc.constantFrom('text/html', 'application/json'), {
    seed: 18,
    numRuns: attacks.length,
  });

  for (const { method, path, actor, victim } of fc.sample(order, { seed: 18, numRuns: 1 })[0]) {
    const accept = accepts.pop();
    const attempt = async ({ id, ids, token }) => {
      const fields = { title: 'planted', folderId: ids.folders, userId: id, id: ids.notes };
      const nested = Object.entries(fields).flatMap(([name, value]) =>
        ['note', 'folder', 'user'].map((param) => [`${param}[${name}]`, value]),
      );
      const body = path.startsWith('/api')
        ? { json: { ...fields, token, password: OTHER_PASSWORD } }
        : { form: [...nested, ['token', token], ['user[password]', OTHER_PASSWORD]] };
      const query = new URLSearchParams({
        token,
        userId: id,
        folderId: ids.folders,
        'note[folderId]': ids.folders,
      });
      const target = path.replace(/(\w+)\/:id/, (_, name) => `${name}/${ids[name]}`);
      // A new client each time, so that no limit and no flash gets in the way.
      const person = site.client({ accept, cookie: `login=${actor?.cookies.get('login')}` });
      const reply = await person.send(method, `${target}?${query}`, method === 'GET' ? {} : body);
      expect(reply.status).toBeLessThan(500);
      expect(reply.text).not.toContain(victim.secret);
      return essenceOf(reply, id, ...Object.values(ids));
    };
    const nobody = {
      id: NO_ID,
      ids: { folders: NO_ID, notes: NO_ID, tasks: NO_ID, logins: NO_ID },
      token: `v2.${'A'.repeat(60)}`,
    };
    // Whoever holds a mailed link and no other login is its owner, so a stranger has the live page's token instead.
    const token = actor ? victim.token : liveTokensOf(await victim.send('GET', '/notes'))[0];
    const [withTheirs, withNobodys] = [await attempt({ ...victim, token }), await attempt(nobody)];
    expect(withTheirs, `${method} ${path} as ${actor?.secret}`).toEqual(withNobodys);
  }
  expect([await ann.state(), await bob.state()]).toEqual(before);

  // Each is told once that a token is no good. Only Ann hears of her writes.
  const watch = async (person, tokens) => {
    const client = await openWebSocket(`${site.url}/_live`, { headers: person.headers() });
    client.socket.send([...tokens, 'unreadable'].join(' '));
    await until(() => client.messages.length === 1);
    return client;
  };
  const [hers, his] = [
    liveTokensOf(await ann.send('GET', '/notes')),
    liveTokensOf(await bob.send('GET', '/folders')),
  ];
  const [own, thief, stranger] = [
    await watch(ann, hers),
    await watch(bob, [...hers, ...his]),
    await watch(site.client(), hers),
  ];
  await ann.send('DELETE', `/notes/${ann.ids.notes}`);
  await until(() => own.messages.length > 1);
  for (const { socket } of [thief, stranger])
    await new Promise((resolve) => socket.once('pong', resolve).ping());
  expect([thief.messages, stranger.messages]).toEqual([['refresh'], ['refresh']]);

  const sameName = await bob.send('POST', '/folders', { form: { 'folder[name]': ann.secret } });
  expect(sameName.status).toBe(303);

  // Records go with their account, those that refer to one another too.
  expect((await bob.submit('/account', { currentPassword: PASSWORD }, 'DELETE')).status).toBe(303);
  expect(await bob.isSignedIn()).toBe(false);
}, 300_000);

test('known, unconfirmed and unknown addresses get the same answers', async () => {
  const [{ email: known }, unconfirmed] = [await site.member(), newAddress()];
  await site.client().submit('/signup', { email: unconfirmed, password: OTHER_PASSWORD });
  for (const path of ['/login', '/password/forgot', '/signup']) {
    const answers = await Promise.all(
      [known, unconfirmed, newAddress()].map(async (email) => {
        const person = site.client();
        const reply = essenceOf(await person.submit(path, { email, password: OTHER_PASSWORD }), email);
        return [reply, essenceOf(await person.send('GET', '/login'))];
      }),
    );
    expect(answers).toEqual([answers[0], answers[0], answers[0]]);
  }
});

test('a stranger who signs up with Ann’s address gets nothing, and no token can be read in the log or the database', async () => {
  const [email, ann] = [newAddress(), site.client()];
  await site.client().submit('/signup', { email, password: OTHER_PASSWORD });
  const confirm = await site.nextMail(email);
  expect((await ann.send('GET', `/email/confirm?token=${confirm.token}`)).status).toBe(200);
  expect((await ann.submit('/email/confirm', { token: confirm.token, password: PASSWORD })).status).toBe(422);
  expect(await canLogIn(email, OTHER_PASSWORD)).toBe(false);

  await ann.submit('/password/forgot', { email });
  const reset = await site.nextMail(email);
  // Signing up again must not void her link.
  await site.client().submit('/signup', { email, password: OTHER_PASSWORD });
  expect((await ann.send('GET', `/email/confirm?token=${reset.token}`)).status).toBe(410);
  await ann.submit('/password/reset', { token: reset.token, password: PASSWORD });
  const late = await site
    .client()
    .submit('/email/confirm', { token: confirm.token, password: OTHER_PASSWORD });
  expect([late.status, await canLogIn(email, OTHER_PASSWORD)]).toEqual([410, false]);
  const { cookies } = await logIn(email, PASSWORD);

  const files = ['', '-wal'].map((end) => readFileSync(join(app.root, DATABASE + end), 'utf8'));
  const stored = [site.log(), ...files].join();
  expect(stored).toContain(email);
  for (const secret of [confirm.token, reset.token, cookies.get('login'), PASSWORD.trim()]) {
    expect(stored.includes(secret)).toBe(false);
  }
});

test('of those who use one reset link at once, one succeeds, and no login with the old password outlives it', async () => {
  const { email, submit } = await site.member();
  await submit('/password/forgot', { email });
  const { token } = await site.nextMail(email);
  const resets = [1, 2, 3].map((n) =>
    site.client().submit('/password/reset', { token, password: `password ${n}` }),
  );
  const logins = [1, 2, 3, 4].map(() => logIn(email, PASSWORD));

  expect((await Promise.all(resets)).map(({ status }) => status).sort()).toEqual([303, 410, 410]);
  for (const person of await Promise.all(logins)) expect(await person.isSignedIn()).toBe(false);
});

test('a stranger’s guesses and sign-ups neither lock the owner out nor flood their mailbox', async () => {
  const [{ email }, stranger] = [await site.member(), site.client()];
  const many = (count, send) => Promise.all(Array.from({ length: count }, send));
  const guesses = await many(13, () => stranger.submit('/login', { email, password: OTHER_PASSWORD }));
  expect(guesses.filter(({ status }) => status === 429)).toHaveLength(3);
  expect(await canLogIn(email, PASSWORD)).toBe(true);

  const signUps = await many(4, () => site.client().submit('/signup', { email, password: OTHER_PASSWORD }));
  expect(signUps.map(({ status }) => status)).toEqual([303, 303, 303, 303]);
  await site.client().submit('/password/forgot', { email });
  const subjects = [];
  for (let count = 0; count < 3; count++) subjects.push((await site.nextMail(email)).subject);
  expect(subjects.sort()).toEqual(['Reset your password', ...Array(2).fill('You already have an account')]);
});

test('a new password also ends a copy of the cookie that changed it', async () => {
  const owner = await site.member();
  const copy = site.client({ cookie: owner.headers().cookie });
  await owner.submit('/account/password', { currentPassword: PASSWORD, password: OTHER_PASSWORD }, 'PATCH');
  expect([await owner.isSignedIn(), await copy.isSignedIn()]).toEqual([true, false]);
});

test('a domain is one, whether or not the browser has encoded it', async () => {
  await site.client().submit('/signup', { email: ' Ann@Bücher.example', password: PASSWORD });
  const { token } = await site.nextMail('ann@bücher.example');
  await site.client().submit('/email/confirm', { token, password: PASSWORD });
  expect(await canLogIn('ann@xn--bcher-kva.example', PASSWORD)).toBe(true);
});

test('an address that another account has is not given away', async () => {
  const [ann, bob] = [await site.member(), await site.member()];
  const asked = await bob.submit('/account/email', { email: ann.email, currentPassword: PASSWORD }, 'PATCH');
  const { token } = await site.nextMail(ann.email);
  const confirmed = await bob.submit('/email/confirm', { token, password: PASSWORD });
  expect([asked.status, confirmed.status, await ann.isSignedIn()]).toEqual([303, 410, true]);
});

test('signing out closes that login’s streams on both workers, and no other’s', async () => {
  const here = await site.member();
  const there = await logIn(here.email, PASSWORD);
  const streams = [];
  await until(async () => {
    streams.push(await openEvents(`${site.url}/feed`, here.headers()));
    return new Set(streams.map(({ headers }) => headers['x-pid'])).size === 2;
  });
  const socket = await openWebSocket(`${site.url}/chat`, { headers: here.headers() });
  const other = await openWebSocket(`${site.url}/chat`, { headers: there.headers() });
  const headers = here.headers();

  await here.send('DELETE', '/login');

  const ends = Promise.all([socket.closed, ...streams.map(({ ended }) => ended)]);
  expect(await ends).toEqual([1000, ...streams.map(() => true)]);
  expect(streams.flatMap(({ events }) => events)).toEqual([]);
  expect((await openEvents(`${site.url}/feed`, headers)).status).toBe(401);
  other.socket.send('still here');
  await until(() => other.messages.length > 0);
}, 50_000);

test('on HTTPS the cookie is bound to the host, and one without the prefix is ignored', async () => {
  const { email, cookies } = await site.member();
  const secure = { 'x-forwarded-proto': 'https' };
  const { headers } = await site.client(secure).submit('/login', { email, password: PASSWORD });
  expect(headers.getSetCookie().find((line) => line.startsWith('__Host-login='))).toMatch(
    /HttpOnly; Secure; SameSite=Lax/,
  );
  expect(await site.client({ ...secure, cookie: `login=${cookies.get('login')}` }).isSignedIn()).toBe(false);
});

test('whatever is sent to the open forms gets no 500', async () => {
  const texts = [
    '',
    'a@b.c',
    `${'a'.repeat(65)}@b.c`,
    'a\0@b.c',
    'a@b.c\r\nBcc: c@d.e',
    'a@b.c,d@e.f',
    '"a"@b.c',
    '\ud800',
  ];
  const value = fc.oneof(fc.constantFrom(...texts), fc.jsonValue({ maxDepth: 1 }));
  const user = fc.oneof(value, fc.record({ email: value, password: value, token: value }));
  const path = fc.constantFrom('/signup', '/login', '/email/confirm', '/password/forgot', '/password/reset');
  const property = fc.asyncProperty(fc.boolean(), path, user, value, async (isApi, path, user, token) => {
    const json = isApi ? { ...Object(user) } : { user, token };
    expect((await site.client().send('POST', isApi ? `/api${path}` : path, { json })).status).toBeLessThan(
      500,
    );
  });
  await fc.assert(property, { seed: 18, numRuns: 150 });
  const long = await site.client({ accept: 'text/html' }).send('GET', `/account?q=${'x'.repeat(8000)}`);
  expect(long.status).toBe(302);
});
