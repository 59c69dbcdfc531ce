import { randomBytes } from 'node:crypto';
import fastifyStatic from '@fastify/static';
import fastifyView from '@fastify/view';
import ejs from 'ejs';
import Fastify from 'fastify';
import { greeting, users, withExtraFortune } from '../workload/data.js';
import { port, publicFolder, views } from './settings.js';

const { DATABASE_URL, LOG_LEVEL } = process.env;
const app = Fastify({ logger: LOG_LEVEL === 'info' });
const sqlite = DATABASE_URL?.startsWith('sqlite:') && (await import('./sqlite.js'));
const pool = DATABASE_URL && !sqlite && new (await import('pg')).Pool({ connectionString: DATABASE_URL });

// Fastify's docs advise a schema for each reply, from which it compiles a serialiser.
const objectOf = (types) => {
  const properties = Object.fromEntries(Object.entries(types).map(([name, type]) => [name, { type }]));
  return { type: 'object', properties };
};
const replying = (types) => ({ schema: { response: { 200: objectOf(types) } } });

app.get('/json', replying({ message: 'string' }), (_request, reply) => {
  reply.send({ message: greeting });
});

app.post('/orders', replying({ customer: 'string', count: 'integer' }), ({ body }, reply) => {
  reply.send({ customer: body.customer, count: body.lines.length });
});

app.decorateRequest('user', null);
app.get(
  '/users/:id',
  {
    ...replying({ id: 'integer', name: 'string', email: 'string', isAdmin: 'boolean' }),
    preHandler: [
      (request, reply, done) => {
        if (request.headers.authorization) done();
        else reply.code(401).send('Sign in');
      },
      (request, _reply, done) => {
        request.user = users[Number(request.params.id) - 1];
        done();
      },
    ],
  },
  async (request) => await request.user,
);

app.register(fastifyStatic, { root: publicFolder });

// Each engine is in a scope of its own, so that its hook does not slow the other routes.
app.register(async (scope) => {
  await scope.register(fastifyView, {
    engine: { ejs },
    root: views,
    layout: 'layout.ejs',
    options: { cache: true },
  });
  scope.get('/ejs', (_request, reply) => reply.viewAsync('table.ejs', { title: 'Users', users }));
  scope.get('/partials', (_request, reply) => reply.viewAsync('rows.ejs', { title: 'Users', users }));
  scope.get('/fortunes', async (_request, reply) => {
    const { rows } = await pool.query({ name: 'fortunes', text: 'select id, message from fortunes' });
    return reply.viewAsync('fortunes.ejs', { title: 'Fortunes', fortunes: withExtraFortune(rows) });
  });
});

app.get('/worlds/:id', replying({ id: 'integer', number: 'integer' }), async ({ params }) => {
  const { rows } = await pool.query({
    name: 'world',
    text: 'select id, number from worlds where id = $1',
    values: [params.id],
  });
  return rows[0];
});

const POST = {
  id: 'integer',
  title: 'string',
  body: 'string',
  views: 'integer',
  published: 'boolean',
  createdAt: 'string',
  updatedAt: 'string',
};
const POSTS = `select id, title, body, views, published, created_at as "createdAt", updated_at as "updatedAt" from posts`;
const latest = { name: 'posts', text: `${POSTS} order by id desc limit 25` };
const byId = { name: 'post', text: `${POSTS} where id = $1` };

app.get('/posts', { schema: { response: { 200: { type: 'array', items: objectOf(POST) } } } }, async () =>
  sqlite ? sqlite.latestPosts() : (await pool.query(latest)).rows,
);
app.get('/posts/:id', replying(POST), async ({ params }) =>
  sqlite ? sqlite.findPost(params.id) : (await pool.query({ ...byId, values: [params.id] })).rows[0],
);

// These two are only for their own rows, since loading them would count against Fastify's start and memory.
if (process.env.BENCH_SESSION) {
  app.register(async (scope) => {
    await scope.register(import('@fastify/secure-session'), { key: randomBytes(32), cookie: { path: '/' } });
    scope.post('/session', ({ session, query }, reply) => {
      session.set('userId', Number(query.id));
      session.set('name', 'Ada Lovelace');
      reply.send('ok');
    });
    scope.get('/session', replying({ userId: 'integer', name: 'string' }), ({ session }, reply) => {
      reply.send({ userId: session.get('userId'), name: session.get('name') });
    });
  });
}

if (process.env.BENCH_PUG) {
  app.register(async (scope) => {
    const { default: pug } = await import('pug');
    await scope.register(fastifyView, { engine: { pug }, root: views, options: { compileDebug: false } });
    scope.get('/pug', (_request, reply) => reply.viewAsync('list.pug', { title: 'Users', users }));
  });
}

await app.listen({ port, host: '127.0.0.1' });
