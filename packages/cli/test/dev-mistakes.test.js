import { beforeAll, expect, test } from 'vitest';
import { controller, routes, settings, writeFiles } from '../../../test/support/app.js';
import { develop } from './support/develop.js';

let dev;
beforeAll(async () => {
  dev = await develop({
    ...settings(
      `config.plugins.push(database({ url: 'sqlite::memory:' }), { afterBoot: () => Model.query("create table posts (id integer primary key, title text)") });`,
      "import { database } from 'fastr/plugins'; import { Model } from 'fastr/record';",
    ),
    ...routes("route.resources('posts');\nroute.for('/:controller/:action');"),
    ...controller('posts', 'list() {} create() {}'),
    ...controller(
      'queries',
      `async first() {
        await Post.order({ titel: 'asc' });
      }
      async second() {
        await Post.count();
        await Post.order('titel').limit(1);
      }
      async together() {
        await Post.count();
        await Promise.all([Post.count(), Post.where({ titel: 1 })]);
      }
      view() { return this.render('template', this.param('name')); }`,
      "import { Model } from 'fastr/record'; class Post extends Model {}",
    ),
  });
});

/** The status, the message and the first line that the page marks. */
async function mistakeAt(path) {
  const response = await fetch(dev.url + path, { headers: { accept: 'text/html' } });
  const html = await response.text();
  const textOf = (pattern) => pattern.exec(html)?.[1].replace(/<.*?>/g, '').replaceAll('&#39;', "'").trim();
  return [response.status, textOf(/<h1>(.*?)<\/h1>/s), textOf(/class="fault">(.*?)<\/div>/)];
}

test.each(['first', 'second', 'together'])(
  'a bad column is shown at the line of its query: %s',
  async (action) => {
    expect(await mistakeAt(`/queries/${action}`)).toEqual([
      500,
      expect.stringContaining("Post has no column 'titel'"),
      expect.stringContaining('titel'),
    ]);
  },
);

test.each([
  ['/posts', 405, 'index'],
  ['/posts/1/edit', 404, 'edit'],
])("%s names the action that its resource lacks, at the routes' line", async (path, status, action) => {
  const cause = `has no action ${action}`;
  expect(await mistakeAt(path)).toEqual([
    status,
    expect.stringContaining(cause),
    "route.resources('posts');",
  ]);
  expect(JSON.parse(await dev.text(path)).detail).toMatch(new RegExp(`routes.ts:3: .*${cause}`));
});

test.each([
  ['an only block', '<h1>Posts</h1>\n<% if (a) { %>\n<p>A</p>\n<p>End</p>\n', 2, 'never closed'],
  [
    'an inner block',
    '<% for (const a of b) { %>\n  <% if (a) { %>\n    <%= "}" %>\n<% } %>\n<p>End</p>',
    2,
    'never closed',
  ],
  [
    'an outer block',
    '<% for (const a of b) { %>\r\n  <% if (a) { %>A<% } else { %>B<% } %>\r\n<%# } %>\r\n',
    1,
    'never closed',
  ],
  ['a block in a callback', '<% b.forEach((a) => { %>\n  <% if (a) { %>\n    A\n<% }) %>', 2, 'never closed'],
  ['a brace too many', '<% if (a) { %>\n<% } %>\n<% } %>\n<p>End</p>', 3, 'closes no block'],
  ['another mistake first', '<% const = 1 %>\n<% if (a) { %>', 1, 'Unexpected token'],
])('an unpaired brace is shown at its line: %s', async (title, source, line, cause) => {
  const name = title.replaceAll(' ', '_');
  writeFiles(dev.root, { [`app/views/${name}.ejs`]: source });
  const { detail } = JSON.parse(await dev.text(`/queries/view?name=${name}`));
  expect(detail).toMatch(new RegExp(`^app/views/${name}.ejs:${line}: .*${cause}`));
});
