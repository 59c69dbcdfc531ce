// Runs on Bun.
import { readFileSync } from 'node:fs';
import ejs from 'ejs';
import { Elysia } from 'elysia';
import { greeting, users } from '../workload/data.js';
import { port, views } from './settings.js';

const sqlite = process.env.DATABASE_URL && (await import('./sqlite.js'));
const compile = (name) => ejs.compile(readFileSync(`${views}/${name}`, 'utf8'));
const layout = compile('layout.ejs');
const table = compile('table.ejs');

new Elysia()
  .get('/json', () => ({ message: greeting }))
  .get('/ejs', ({ set }) => {
    set.headers['content-type'] = 'text/html; charset=utf-8';
    return layout({ title: 'Users', body: table({ title: 'Users', users }) });
  })
  .get('/posts', () => sqlite.latestPosts())
  .get('/posts/:id', ({ params }) => sqlite.findPost(params.id))
  .listen({ port, hostname: '127.0.0.1' });
