import ejs from 'ejs';
import fc from 'fast-check';
import pug from 'pug';
import { beforeAll, describe, expect, test } from 'vitest';
import { controller, routes, serveApp, settings, writeFiles } from '../../../test/support/app.js';

const post = (body) => ({
  method: 'POST',
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify(body),
});
const app = (extraSettings, views) => ({
  ...routes(`route.for('/:controller/:action');`),
  ...settings(
    `config.env = 'development'; ${extraSettings}
    config.helpers.money = (cents: number) => (cents / 100).toFixed(2);
    config.helpers.refuse = () => { throw new HttpError(403, 'Not yours'); };
    config.engines.up = { compile: (source) => (locals) => source.toUpperCase() + locals.title };`,
    `import { HttpError } from 'fastr';`,
  ),
  ...controller(
    'pages',
    `title = 'A & B';
    ownView() { return this.render(); }
    show() { return this.render('template', this.params.name, this.params.options); }
    partial() { return this.render('text', this.render('partial', 'rows/_row.ejs', { vars: { row: 1 } })); }`,
  ),
  ...Object.fromEntries(Object.entries(views).map(([name, source]) => [`app/views/${name}`, source])),
});

describe('views', () => {
  let server;
  const show = (name, options) => server.text('/pages/show', post({ name, options }));

  beforeAll(async () => {
    server = await serveApp({
      'secret.ejs': 'outside',
      ...app('config.cacheTemplates = false;', {
        'layouts/application.ejs': '[<%- content %>]',
        'layouts/bare.pug': 'main(title=title)!= content',
        'pages/own_view.html.ejs': '<%= title %>',
        'pages/all.ejs': `<%= money(cents) %> <%= vars.cents %> <%= params.name %> <%= path('pages#ownView') %> <%= typeof absent %> <%= locals.absent %>`,
        'pages/list.ejs': `<% for (const row of rows) { %><%- render('partial', 'rows/row', { vars: { row } }) %><% } %>`,
        'pages/includes.ejs': `<%- include('../rows/_row', { row: n }) %><%- include('/rows/_row.ejs', { row: 2 }) %>`,
        'pages/optional.ejs': `<%= typeof note === 'undefined' ? 'none' : note %><% const path = 1 %>`,
        'pages/child.pug': 'extends ../frame\nblock body\n  p #{title}\n  include /rows/bit',
        'pages/windows.ejs': '\uFEFF<% if (true) { -%>\r\na\r\n<% } -%>\r\n',
        'pages/windows.pug': '\uFEFFp\r\n  b a\r\n',
        'frame.pug': 'section\n  block body',
        'rows/bit.pug': 'i bit',
        'rows/_row.ejs': '(<%= row %> <%= title %>)',
        'feed.xml.ejs': '<feed/>',
        'custom.up': 'shout ',
        'bad/runtime.ejs': 'one\n<%- include("inner") %>',
        'bad/inner.ejs': 'one\ntwo\n<%= nobody.name %>',
        'bad/syntax.ejs': 'one\n<% const a = 1;\n   const = 2 %>\nfour',
        'bad/open.ejs': 'one\ntwo <%= a',
        'bad/runtime.pug': 'p one\np= nobody.name',
        'bad/attribute.pug': 'p= title\ndiv\n  a(class="x") text\n  a(href=nobody.name)',
        'bad/outer.pug': 'extends ../frame\nblock body\n  p= title\n  include attribute',
        'bad/syntax.pug': 'p one\n\np(a=',
        'bad/refuses.ejs': '<%= refuse() %>',
        'bad/refuses.pug': 'p= refuse()',
        'bad/escapes.ejs': `<%- include('../../../secret') %>`,
      }),
    });
  });

  test("render() is the action's own view, in the layout, with the controller's fields", async () => {
    expect(await server.text('/pages/own_view')).toBe('[A &amp; B]');
  });

  test('a partial is a string with no layout', async () => {
    expect(await server.text('/pages/partial')).toBe('(1 A &amp; B)');
  });

  test.each([
    ['pages/own_view', { layout: false }, 'A &amp; B'],
    ['pages/own_view.html.ejs', { layout: 'bare' }, '<main title="A &amp; B">A &amp; B</main>'],
    ['pages/own_view.html', { layout: 'layouts/bare.pug', vars: { title: 'x' } }, '<main title="x">x</main>'],
    ['pages/all', { vars: { cents: 150 } }, '[1.50 150 pages/all /pages/own_view undefined ]'],
    ['pages/list', { vars: { rows: [1, '<'] } }, '[(1 A &amp; B)(&lt; A &amp; B)]'],
    ['pages/includes', { vars: { n: 1 } }, '[(1 A &amp; B)(2 A &amp; B)]'],
    ['pages/optional', {}, '[none]'],
    ['pages/optional', { vars: { note: 'some', class: 1, 'a b': 2 } }, '[some]'],
    ['pages/child', { layout: false }, '<section><p>A &amp; B</p><i>bit</i></section>'],
    ['pages/windows.ejs', {}, '[a\n]'],
    ['pages/windows.pug', {}, '[<p><b>a</b></p>]'],
    ['feed', {}, '<feed/>'],
    ['custom', {}, '[SHOUT A & B]'],
  ])('%s with %j', async (name, options, expected) => {
    expect(await show(name, options)).toBe(expected);
  });

  test('the inner extension gives the type', async () => {
    expect((await server.send('/pages/show?name=feed')).headers.get('content-type')).toContain(
      'application/xml',
    );
  });

  test.each([
    ['bad/runtime.ejs', /^app\/views\/bad\/inner\.ejs:3: nobody is not defined/],
    ['bad/syntax.ejs', /^app\/views\/bad\/syntax\.ejs:3: /],
    ['bad/open', /^app\/views\/bad\/open\.ejs:2: /],
    ['bad/runtime.pug', /^app\/views\/bad\/runtime\.pug:2: (Cannot read|undefined is not)/],
    ['bad/attribute', /^app\/views\/bad\/attribute\.pug:4: (Cannot read|undefined is not)/],
    ['bad/outer', /^app\/views\/bad\/attribute\.pug:4: (Cannot read|undefined is not)/],
    ['bad/syntax.pug', /^app\/views\/bad\/syntax\.pug:3: /],
    ['bad/refuses.ejs', /^Not yours$/],
    ['bad/refuses.pug', /^Not yours$/],
    ['bad/escapes', /There is no view/],
    ['../../secret.ejs', /There is no view/],
    ['pages/lsit', /Did you mean pages\/list\?/],
  ])('the error of %s says where', async (name, expected) => {
    expect(JSON.parse(await show(name)).detail).toMatch(expected);
  });

  test('with no cache, a changed view shows at once', async () => {
    for (const text of ['one', 'two']) {
      writeFiles(server.root, { 'app/views/changing.ejs': text });
      expect(await show('changing')).toBe(`[${text}]`);
    }
  });

  test('with the cache, a view is read once', async () => {
    const cached = await serveApp(app('config.cacheTemplates = true;', { 'page.ejs': 'one' }));
    await cached.text('/pages/show?name=page');
    writeFiles(cached.root, { 'app/views/page.ejs': 'two' });
    expect(await cached.text('/pages/show?name=page')).toBe('one');
  });
});

test('an EJS view runs the same whichever words are in it', async () => {
  const call = '<% a = 2; locals.c = 3 %><%= [self(), a, locals.a] %><%- include("part") %><%= locals.d %>';
  const words = ['', "<% const verb = 'delete' %>", '<% Object.keys(locals) %>', '<% eval("") %>'];
  const server = await serveApp(
    app("config.helpers.self = function () { 'use strict'; return typeof this; };", {
      ...Object.fromEntries(words.map((word, index) => [`${index}.ejs`, word + call])),
      'part.ejs': '<% locals.d = 4 %> <%= c %>',
    }),
  );
  for (const name of words.keys()) {
    const given = post({ name: `${name}`, options: { vars: { a: 1 } } });
    expect(await server.text('/pages/show', given)).toBe('undefined,2,1 3');
  }
});

describe('against the stock engines', () => {
  const value = fc.oneof(
    fc.string({ unit: fc.constantFrom(...'a<>&"\'é😀\n\\') }),
    fc.integer(),
    fc.constantFrom(null, false, 0, [1, '<'], {}),
  );
  const vars = fc.record(
    { a: value, b: value, Math: value, list: fc.array(value, { maxLength: 3 }) },
    { requiredKeys: ['a', 'list'] },
  );
  const expression = fc.constantFrom(
    'a',
    'b',
    'locals.b',
    'typeof b',
    'typeof Math',
    'list.length',
    '[...list]',
    '`a"`',
    'a ? a : 1',
    '({ a }).a',
  );

  async function compare(extension, templates, stock) {
    const samples = fc.sample(fc.tuple(templates, fc.array(vars, { minLength: 3, maxLength: 3 })), {
      seed: 7,
      numRuns: 200,
    });
    const views = Object.fromEntries(samples.map(([source], index) => [`${index}.${extension}`, source]));
    const server = await serveApp(app('config.cacheTemplates = true;', views));
    let rendered = 0;
    for (const [index, [source, inputs]] of samples.entries()) {
      for (const input of inputs) {
        const reply = await server.send('/pages/show', post({ name: `${index}`, options: { vars: input } }));
        const expected = await Promise.resolve()
          .then(() => stock(source, input))
          .catch(() => 500);
        expect(reply.ok ? await reply.text() : reply.status, `${source} with ${JSON.stringify(input)}`).toBe(
          expected,
        );
        if (reply.ok) rendered++;
      }
    }
    expect(rendered).toBeGreaterThan(300);
  }

  test('EJS renders the same', () => {
    const { template } = fc.letrec((tie) => ({
      template: fc.array(tie('piece'), { maxLength: 4 }).map((pieces) => pieces.join('')),
      piece: fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom(
          'text',
          '\n',
          '  ',
          '"\\`$',
          '<%% x %>',
          '%%>',
          '<%# note %>',
          '<% // note %>',
          '<%_ ; _%>\n',
          'return',
          '\u2028',
        ),
        fc.constantFrom(
          '<% var c = locals.b || 2 %><%= c %>',
          '<% { const a = 3; %><%= a %><% } %>',
          '<% a = 5 %>',
          '<% function f() { %>f<% } %><% f() %>',
        ),
        fc
          .tuple(fc.constantFrom('<%=', '<%-'), expression, fc.constantFrom('%>', '-%>', ';%>', '// c %>'))
          .map((parts) => parts.join(' ')),
        fc
          .tuple(expression, tie('template'), tie('template'))
          .map(([test, yes, no]) => `<% if (${test}) { %>${yes}<% } else { %>${no}<% } %>`),
        tie('template').map((body) => `<% for (const b of list) { -%>${body}<% } %>`),
        tie('template').map((body) => `<% list.forEach((a) => { %>${body}<% }) %>`),
      ),
    }));
    return compare('ejs', template, (source, input) => ejs.render(source, input, {}));
  });

  test('Pug renders the same', () => {
    const indent = (block) => block.replace(/^/gm, '  ');
    const { template } = fc.letrec((tie) => ({
      template: fc.array(tie('line'), { minLength: 1, maxLength: 4 }).map((lines) => lines.join('\n')),
      line: fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom('br', '| text', '//- note', 'p.a#b text', '- var b = 2', 'i(a, b="<")'),
        fc
          .tuple(
            fc.constantFrom(
              'p= X',
              'p!= X',
              'p #{X}',
              'a(href=(X), class=(X))',
              'a.c(id!=(X), class!=(X), style=(X))',
              'a(class!=(X))',
              'a&attributes({ title: X })',
            ),
            expression,
          )
          .map(([line, code]) => line.replaceAll('X', () => code)),
        fc.tuple(expression, tie('template')).map(([test, body]) => `if ${test}\n${indent(body)}`),
        tie('template').map((body) => `each b in list\n${indent(body)}`),
        tie('template').map((body) => `div\n${indent(body)}`),
      ),
    }));
    return compare('pug', template, (source, input) => pug.compile(source)(input));
  });
});
