// The owned scaffold's list, from the generated app's own templates, with SQL and helpers written by hand.
import { createHash, createHmac, randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import fastifyView from '@fastify/view';
import { parseCookie } from 'cookie';
import ejs from 'ejs';
import Fastify from 'fastify';
import { port } from './settings.js';
import { prepared } from './sqlite.js';

const LOGIN = `select logins.id, user_id, email from logins join users on users.id = user_id
  where token_digest = ? and expires_at > datetime()`;
const COUNT = 'select count(*) as total from notes where user_id = ?';
const NOTES = 'select id, title, body, done from notes where user_id = ? order by id desc limit 20 offset ?';
const PATHS = {
  'notes#index': '/notes',
  'notes#new': '/notes/new',
  'auth/accounts#show': '/account',
  'auth/logins#destroy': '/login',
};

const secret = randomBytes(32);
const assets = new Map();

function asset(name) {
  if (!assets.has(name)) {
    const hash = createHash('sha256').update(readFileSync(`public/${name}`));
    assets.set(name, `/${name}?v=${hash.digest('hex').slice(0, 12)}`);
  }
  return assets.get(name);
}

function path(target, values = {}) {
  let query = '';
  for (const [name, value] of Object.entries(values)) {
    if (name !== 'id' && value) query += `${query ? '&' : '?'}${name}=${encodeURIComponent(value)}`;
  }
  return (PATHS[target] ?? `/notes/${values.id}`) + query;
}

class Note {
  constructor({ id, title, body, done }) {
    Object.assign(this, { id, title, body, done: done === 1 });
  }

  toString() {
    return this.title;
  }
}

// One line for each request, as Fastr writes, in place of Fastify's two.
const app = Fastify({ logger: true, disableRequestLogging: true });
app.addHook('onResponse', ({ log, method, url }, { statusCode, elapsedTime }, done) => {
  log.info({ method, url, status: statusCode, ms: elapsedTime }, 'request');
  done();
});

const root = 'app/views';
await app.register(fastifyView, {
  engine: { ejs },
  root,
  options: { cache: true, root },
  defaultContext: { asset, path },
});

app.get('/notes', async ({ headers, query }, reply) => {
  const token = parseCookie(headers.cookie ?? '').login ?? '';
  const login = prepared(LOGIN).get(`1:${createHash('sha256').update(token).digest('hex')}`);
  if (!login) return reply.redirect('/login');

  const page = Number(query.page ?? 1);
  const { total } = prepared(COUNT).get(login.user_id);
  const rows = prepared(NOTES).all(login.user_id, (page - 1) * 20);
  const nonce = randomBytes(16).toString('base64url');
  // Signed, which costs less than Fastr's sealing.
  const sign = (channel) => createHmac('sha256', secret).update(`${channel} ${token}`).digest('base64url');
  const locals = {
    title: 'Notes',
    vars: { title: 'Notes' },
    results: { records: rows.map((row) => new Note(row)), page, pages: Math.ceil(total / 20), total },
    params: query,
    listParams: { q: query.q, sort: query.sort, page: query.page },
    flash: {},
    currentLogin: login,
    currentUser: { id: login.user_id, toString: () => login.email },
    cspNonce: () => nonce,
    live: (channel) =>
      `<script type="module" nonce="${nonce}" src="/_live/0/page.js" data-live="${sign(channel)}"></script>`,
  };
  const content = await app.view('notes/index.ejs', locals);
  return reply
    .header('cache-control', 'no-store')
    .viewAsync('layouts/application.ejs', { ...locals, content });
});

await app.listen({ port, host: '127.0.0.1' });
