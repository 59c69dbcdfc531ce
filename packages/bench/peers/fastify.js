import fastifyStatic from '@fastify/static';
import fastifyView from '@fastify/view';
import ejs from 'ejs';
import Fastify from 'fastify';
import { greeting, users, withExtraFortune } from '../workload/data.js';
import { port, publicFolder, views } from './settings.js';

const { DATABASE_URL, LOG_LEVEL } = process.env;
const app = Fastify({ logger: LOG_LEVEL === 'info' });
const pool = DATABASE_URL && new (await import('pg')).Pool({ connectionString: DATABASE_URL });

// Fastify's docs advise a schema for each reply, from which it compiles a serialiser.
const replying = (types) => {
  const properties = Object.fromEntries(Object.entries(types).map(([name, type]) => [name, { type }]));
  return { schema: { response: { 200: { type: 'object', properties } } } };
};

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

// Only for its own row, since loading Pug would count against Fastify's start and memory.
if (process.env.BENCH_PUG) {
  app.register(async (scope) => {
    const { default: pug } = await import('pug');
    await scope.register(fastifyView, { engine: { pug }, root: views, options: { compileDebug: false } });
    scope.get('/pug', (_request, reply) => reply.viewAsync('list.pug', { title: 'Users', users }));
  });
}

await app.listen({ port, host: '127.0.0.1' });
