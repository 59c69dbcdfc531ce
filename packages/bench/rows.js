// The table: what each row asks of which servers, and the goal that Fastr is held to.

import { prepareDev } from './harness/dev.js';
import { prepareLive } from './harness/live.js';
import { oneLogin, sessions } from './harness/visitors.js';

const FRAMEWORKS = ['fastify', 'hono', 'express'];

/** Fastr must do `times` as much for a second of CPU as the best of `peers`. */
const beat = (peers, times = 1) => ({ peers: [peers].flat(), times });

const NO_WORSE_P99 = { peers: ['fastify'], atMost: 1, figure: 'p99Ms' };

const order = {
  customer: 'Ada Lovelace',
  lines: Array.from({ length: 14 }, (_, index) => ({
    sku: `SKU-${1000 + index}`,
    name: `Brass gear, size ${index}`,
    quantity: index + 1,
    cents: 250 * index,
  })),
};

const broadcast = (transport, burst, servers) => ({
  kind: 'broadcast',
  title: `${transport} broadcast to 1,000 clients, ${burst === 1 ? 'singly' : `in bursts of ${burst}`}`,
  transport,
  burst,
  servers,
  goals: [beat('ws', burst === 1 ? 1 : 5)],
});

const records = (title, path, app) => ({
  title: `${title} as JSON, on ${app === 'sqlite' ? 'SQLite' : 'PostgreSQL'}`,
  path,
  app,
  servers: ['fastify'],
  goals: [beat('fastify', 1.2)],
});

const onBun = (title, path, times, app = 'plain') => ({
  title: `on Bun: ${title}`,
  path,
  app,
  isOnBun: true,
  servers: ['elysia'],
  goals: [beat('elysia', times)],
});

export const rows = {
  json: {
    title: 'small JSON',
    path: '/json',
    servers: ['bare', ...FRAMEWORKS],
    goals: [beat('fastify'), NO_WORSE_P99, beat('bare', 0.9)],
  },
  filters: {
    title: 'route variable, two filters, async action',
    path: '/users/7',
    headers: { authorization: 'Bearer token' },
    servers: FRAMEWORKS,
    goals: [beat('fastify'), NO_WORSE_P99],
  },
  post: {
    title: '1 kB JSON POST',
    path: '/orders',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(order),
    servers: ['bare', ...FRAMEWORKS],
    goals: [beat('fastify'), NO_WORSE_P99],
  },
  routes: {
    title: '1,000 routes',
    path: '/section1/items/7',
    env: { BENCH_ROUTES: '1000' },
    servers: ['fastr-10-routes'],
    goals: [beat('fastr-10-routes', 0.9)],
  },
  ejs: {
    title: 'EJS page of 50 rows, with a layout',
    path: '/ejs',
    servers: ['bare', ...FRAMEWORKS],
    goals: [beat(FRAMEWORKS, 2)],
  },
  partials: {
    title: 'the same with a partial for each row',
    path: '/partials',
    servers: FRAMEWORKS,
    goals: [beat(FRAMEWORKS, 2)],
  },
  pug: {
    title: 'the same page in Pug',
    path: '/pug',
    env: { BENCH_PUG: '1' },
    servers: FRAMEWORKS,
    goals: [beat(FRAMEWORKS)],
  },
  static: {
    title: '20 kB static file',
    path: '/assets/site.css',
    servers: FRAMEWORKS,
    goals: [beat(FRAMEWORKS, 7)],
  },
  row: {
    title: 'one row by id, on PostgreSQL',
    path: '/worlds/4242',
    app: 'postgres',
    servers: ['fastify'],
    goals: [beat('fastify', 0.9)],
  },
  fortunes: {
    title: 'fortunes, on PostgreSQL',
    path: '/fortunes',
    app: 'postgres',
    servers: ['fastify'],
    goals: [beat('fastify')],
  },
  'records-sqlite': records('25 records', '/posts', 'sqlite'),
  'record-sqlite': records('one record', '/posts/42', 'sqlite'),
  'records-postgres': records('25 records', '/posts', 'postgres'),
  'record-postgres': records('one record', '/posts/42', 'postgres'),
  session: {
    title: 'a reply from the session, for 1,000 visitors in turn',
    path: '/session',
    env: { BENCH_SESSION: '1' },
    signIn: sessions,
    servers: ['fastify'],
    goals: [beat('fastify', 1.5)],
  },
  scaffold: {
    title: "the owned scaffold's list, signed in, with its log line",
    path: '/notes',
    app: 'notes',
    env: {
      LOG_LEVEL: 'info',
      APP_URL: 'http://example.com',
      MAIL_FROM: 'notes@example.com',
      SMTP_URL: 'smtp://127.0.0.1:1',
    },
    signIn: oneLogin,
    varying: /(?<=nonce="|data-live="|\/_live\/|\?v=)[\w.-]+/g,
    servers: ['fastify-notes'],
    goals: [beat('fastify-notes', 2)],
  },
  ws: broadcast('WebSocket', 1, ['ws', 'socket.io']),
  'ws-burst': broadcast('WebSocket', 10, ['ws', 'socket.io']),
  sse: broadcast('SSE', 1, ['ws', 'bare']),
  'sse-burst': broadcast('SSE', 10, ['ws', 'bare']),
  logging: {
    title: 'small JSON, with requests logged to a file',
    path: '/json',
    env: { LOG_LEVEL: 'info' },
    servers: ['fastr-no-log', 'fastify'],
    goals: [beat('fastr-no-log', 0.85)],
  },
  'bun-ejs': onBun('the EJS page', '/ejs', 2),
  'bun-records': onBun('25 records as JSON, on SQLite', '/posts', 0.7, 'sqlite'),
  'bun-record': onBun('one record as JSON, on SQLite', '/posts/42', 0.7, 'sqlite'),
  'bun-json': { ...onBun('small JSON', '/json', 0.6), servers: ['elysia', 'bare'] },
  start: {
    kind: 'start',
    title: 'start to first reply (fortunes), and idle memory',
    path: '/fortunes',
    app: 'postgres',
    servers: ['fastify'],
    goals: [
      { peers: ['fastify'], atMost: 1.25, figure: 'startMs' },
      { peers: ['fastify'], atMost: 1.25, figure: 'memoryMb' },
    ],
  },
  dev: {
    kind: 'dev',
    app: 'posts',
    title: "fastr dev, to a scaffold's list",
    path: '/posts',
    shows: 'No posts yet',
    prepare: prepareDev,
    servers: [],
    goals: [{ figure: 'startMs', under: 500 }],
  },
  live: {
    kind: 'live',
    app: 'posts',
    title: 'the home page, beside a live list with 1,000 viewers and ten writes a second',
    env: { LOG_LEVEL: 'info' },
    prepare: prepareLive,
    servers: [],
    goals: [{ figure: 'p99Ms', under: 100 }],
  },
};
