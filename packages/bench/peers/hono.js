import { readFileSync } from 'node:fs';
import { serve } from '@hono/node-server';
import { serveStatic } from '@hono/node-server/serve-static';
import ejs from 'ejs';
import { Hono } from 'hono';
import pug from 'pug';
import { greeting, users } from '../workload/data.js';
import { port, publicFolder, views } from './settings.js';

// Hono has no part for these engines, so the templates are compiled once and called directly.
const [layout, table, rows] = ['layout', 'table', 'rows'].map((name) => {
  const filename = `${views}/${name}.ejs`;
  return ejs.compile(readFileSync(filename, 'utf8'), { filename, cache: true });
});
const list = pug.compileFile(`${views}/list.pug`, { compileDebug: false });
const page = (template, locals) => layout({ ...locals, body: template(locals) });

const app = new Hono();

app.get('/json', (c) => c.json({ message: greeting }));

app.post('/orders', async (c) => {
  const { customer, lines } = await c.req.json();
  return c.json({ customer, count: lines.length });
});

app.get(
  '/users/:id',
  (c, next) => (c.req.header('authorization') ? next() : c.text('Sign in', 401)),
  (c, next) => {
    c.set('user', users[Number(c.req.param('id')) - 1]);
    return next();
  },
  async (c) => c.json(await c.get('user')),
);

app.get('/ejs', (c) => c.html(page(table, { title: 'Users', users })));
app.get('/partials', (c) => c.html(page(rows, { title: 'Users', users })));
app.get('/pug', (c) => c.html(list({ title: 'Users', users })));
app.use('/assets/*', serveStatic({ root: publicFolder }));

serve({ fetch: app.fetch, port, hostname: '127.0.0.1' });
