// The table: what each row asks of which servers, and the goal that Fastr is held to.

const FRAMEWORKS = ['fastify', 'hono', 'express'];

/** Fastr must do `times` as much for a second of CPU as the best of `peers`. */
const beat = (peers, times = 1) => ({ peers: [peers].flat(), times });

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

export const rows = {
  json: {
    title: 'small JSON',
    path: '/json',
    servers: ['bare', ...FRAMEWORKS],
    goals: [beat('fastify'), beat('bare', 0.9)],
  },
  filters: {
    title: 'route variable, two filters, async action',
    path: '/users/7',
    headers: { authorization: 'Bearer token' },
    servers: FRAMEWORKS,
    goals: [beat('fastify')],
  },
  post: {
    title: '1 kB JSON POST',
    path: '/orders',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(order),
    servers: ['bare', ...FRAMEWORKS],
    goals: [beat('fastify')],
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
    needsDatabase: true,
    servers: ['fastify'],
    goals: [beat('fastify', 0.9)],
  },
  fortunes: {
    title: 'fortunes, on PostgreSQL',
    path: '/fortunes',
    needsDatabase: true,
    servers: ['fastify'],
    goals: [beat('fastify')],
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
    goals: [],
  },
  start: {
    kind: 'start',
    title: 'start to first reply (fortunes), and idle memory',
    path: '/fortunes',
    needsDatabase: true,
    servers: ['fastify'],
    goals: [
      { peers: ['fastify'], atMost: 1.25, figure: 'startMs' },
      { peers: ['fastify'], atMost: 1.25, figure: 'memoryMb' },
    ],
  },
};
