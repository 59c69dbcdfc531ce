import express from 'express';
import { greeting, users } from '../workload/data.js';
import { port, publicFolder, views } from './settings.js';

// Hashing each reply for an ETag is work that no other server here does.
const app = express().set('views', views).disable('etag').disable('x-powered-by');

// Express has no layouts, so a page is rendered and then put into one.
const page = (name) => (_req, res, next) => {
  const locals = { title: 'Users', users };
  res.render(name, locals, (error, body) =>
    error ? next(error) : res.render('layout.ejs', { ...locals, body }),
  );
};

app.get('/json', (_req, res) => res.json({ message: greeting }));

app.post('/orders', express.json(), ({ body }, res) =>
  res.json({ customer: body.customer, count: body.lines.length }),
);

app.get(
  '/users/:id',
  (req, res, next) => (req.headers.authorization ? next() : res.status(401).send('Sign in')),
  (req, res, next) => {
    res.locals.user = users[Number(req.params.id) - 1];
    next();
  },
  async (_req, res) => res.json(await res.locals.user),
);

app.get('/ejs', page('table.ejs'));
app.get('/partials', page('rows.ejs'));
app.get('/pug', (_req, res) => res.render('list.pug', { title: 'Users', users }));
app.use(express.static(publicFolder));

app.listen(port, '127.0.0.1');
