import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { controller, makeApp, routes, settings, tempFolder, writeFiles } from '../../../test/support/app.js';
import { runFastr, spawnFastr } from '../../../test/support/cli.js';
import { runCheck, typedApp } from './support/checked-apps.js';

const withDatabase = (url = 'sqlite:db/app.sqlite3', more = '') =>
  settings(
    `config.plugins.push(database({ url: '${url}' })); ${more}`,
    "import { database } from 'fastr/plugins';",
  );

const POSTS = {
  'db/migrations/20310101000000_create_posts.ts': `import type { Schema } from 'fastr/record';
    export const up = (schema: Schema) => schema.createTable('posts', (t) => {
      t.string('title'); t.text('body', { nullable: true }); t.integer('views');
      t.enum('state', ['draft', 'live']); t.integer('parent_id', { nullable: true }); t.string('slug');
    });`,
  'app/models/post.ts': `import { Model } from 'fastr/record';
    export default class Post extends Model {
      static { this.belongsTo('parent', () => Post); }
      declare id: number;
      declare title: string;
      declare body: string | null;
      declare views: number;
      declare state: 'draft' | 'live';
      declare parentId: number | null;
      declare parent?: Post;
      async isPopular() { return this.views > 9; }
      replies() { return Post.where({ parentId: this.id }); }
    }`,
};

/** Checks one app for a group of tests. Each compares the mistakes of some files, as `line: message`. */
function checked(files, prepare) {
  let result;
  beforeAll(async () => {
    const root = typedApp(files);
    prepare?.(root);
    result = await runCheck(root);
  });
  const expectIn = (file, ...patterns) =>
    expect(
      result.mistakes
        .filter(({ at }) => at.includes(file))
        .map(({ at, message }) => `${at.split(':')[1]}: ${message}`),
    ).toEqual(patterns.map((pattern) => expect.stringMatching(pattern)));
  return { expectIn, output: () => result.output, result: () => result };
}

describe('in views', () => {
  const pages = [
    'locals.ejs',
    'nulls.ejs',
    'calls.ejs',
    'promises.ejs',
    'paths.ejs',
    'parts.ejs',
    'quiet.ejs',
    'saved.ejs',
    'sloppy.ejs',
    'broken.ejs',
    'page.pug',
    'mixins.pug',
  ];
  const { expectIn, output } = checked({
    ...POSTS,
    ...withDatabase(
      undefined,
      'const unit = "kg"; config.helpers.weigh = (grams: number) => grams / 1000 + unit;',
    ),
    ...routes("route.resources('posts'); route.get('/:year/:slug', 'posts#archive');"),
    ...controller(
      'posts',
      `private heading = 'Posts'; #secret = 1; index() { return [this.heading, this.#secret]; } archive() {}
      async show() {
        const [post, hidden] = [await Post.findOrFail(1), 1];
        const vars = { post, draft: await Post.first(), pending: Post.all(), total: Post.count() };
        ${pages.map((page) => `this.render('template', '${page}', { vars });`).join(' ')}
        return hidden;
      }`,
      "import Post from '../models/post.ts';",
    ),
    'app/views/layouts/application.ejs': '<%= heading %><%= contnet %>',
    'app/views/locals.ejs': `<%= heading %> <%= post.titel %>
<%= pots.title %> <%= pots.id %>
<%= hidden %> <%= secret %> <%= Post %>
<%= post.slug.anything %> <%= post.parent.title %> <%= locals.maybe %> <%= vars.maybe %>
<% if (post.state === 'lvie') { %><%= post.title() %><% } %>`,
    'app/views/nulls.ejs': `<%= draft.title %>
<%= post.body.length %>
<%= draft?.title %> <%= locals.draft && draft.title %> <%= post.parentId + 1 %>`,
    'app/views/calls.ejs': `<%= weigh(post.title) %>
<%= weigh() %> <%= weigh(post.views).length %>
<%= weigh(post.parentId) %>
<%= asset(post.id) %> <%= weihg(1) %>`,
    'app/views/promises.ejs': `<%= total %>
<% for (const reply of post.replies()) { %><% } %>
<% if (post.isPopular()) { %><% } %>
<% pending.forEach((one) => {}) %>
<%= \`\${total} posts\` %>`,
    'app/views/paths.ejs': `<%= path('posts#show') %>
<%= urlFor('posts#archive', { year: 2031 }) %>
<%= path('posts#show', { id: post }) %>
<%= path('posts#show', { id: post.parentId }) %>
<%= path('posts#show', post) + path('posts#archive', params) + path('posts#index', { page: 2 }) %>
<%= path('posts#shwo') %>`,
    'app/views/parts.ejs': `<%- include('_title', { size: 1 }) %>
<%- render('partial', '_title', { vars: { size: 2 } }) %>
<%- include('_link', { to: 'posts#indx' }) %>
<% if (draft) { %><%- include('_draft') %><% } %>
<%- include('_kind', { kind: 'post', item: post }) %><%- include('_kind', { kind: 'text', item: 'a' }) %>`,
    'app/views/_title.ejs': '<%= heading %><%= size.toFixed() %>\n<%= post.title %>',
    'app/views/_link.ejs': '<%= path(to) %>',
    'app/views/_draft.ejs': '<%= draft.title %>',
    'app/views/_kind.ejs': `<% if (kind === 'post') { %><%= item.title %><% } else { %><%= item.trim() %>\n<%= item.nothing %><% } %>`,
    'app/views/quiet.ejs': '<%# fastr-ignore %>\n<%= post.one %>\n<%= post.two %>',
    'app/views/saved.ejs': '\uFEFF<p>\r\n\té😀\u2028<%= "é😀\u2028" + post.titel %>\r\n',
    'app/views/sloppy.ejs': '<%= 010 + post.titel %>',
    'app/views/broken.ejs': '<%= 1 + %>',
    'app/views/unused.ejs': "<%= anything.goes %><%= path('posts#show') %>",
    'app/views/_frame.pug': 'h1= heading\np= subtitel\nif notice\n  p= notice.text\nblock body',
    'app/views/page.pug': `extends _frame
block body
  a(
    title=post.title
    href=path('posts#show', {})
  ) Read #{post.titel}
  each reply in post.replies()
    p= reply
  each letter in post.body
    p= letter
  unless post.isPopular()
    //- fastr-ignore
    p= post.one`,
    'app/views/mixins.pug': `mixin card(post)
  p= post.title
+card(post)
+card(post.title)
+crad(post)
if draft
  +card(draft.id)`,
  });

  test('a misspelt or missing local or member', () => {
    expectIn(
      'locals.ejs',
      /^1: Property 'titel' does not exist on type 'Post'. Did you mean 'title'\?/,
      /^2: pots is not given to this view/,
      /^3: hidden is not given/,
      /^3: secret is not given/,
      /^3: Post is not given/,
      /^5: .*"lvie".* no overlap/,
      /^5: This expression is not callable/,
    );
    expectIn('application.ejs', /^1: contnet is not given to this view. Did you mean content\?/);
    expect(output()).toMatch(
      /contnet.*\n {4}rendered by app\/controllers\/posts_controller.ts:7:9 and 11 more\n/,
    );
  });

  test('a null that is not handled', () => {
    expectIn('nulls.ejs', /^1: 'draft' is possibly 'null'/, /^2: 'post.body' is possibly 'null'/);
  });

  test('a wrong argument to a helper', () => {
    expectIn(
      'calls.ejs',
      /^1: Argument of type 'string' is not assignable to parameter of type 'number'/,
      /^2: Expected 1 arguments/,
      /^3: Argument of type 'number \| null'/,
      /^4: Argument of type 'number'/,
      /^4: weihg is not given to this view. Did you mean weigh\?/,
    );
  });

  test('a promise that is printed, looped over or tested', () => {
    expectIn(
      'promises.ejs',
      /^1: total is a promise, and cannot be printed/,
      /^2: A Query<Post> cannot be looped over/,
      /^3: post.isPopular\(\) is a promise, so as a condition it is always true/,
      /^4: Property 'forEach' .* Await it/,
      /^5: total is a promise/,
    );
  });

  test('a path that lacks a value', () => {
    expectIn(
      'paths.ejs',
      /^1: path\('posts#show'\) needs a value for id\.$/,
      /^2: urlFor\('posts#archive'\) needs a value for slug/,
      /^3: .* needs a string or a number for id/,
      /^4: .* may be null/,
      /^6: path\(\) found no route to posts#shwo/,
    );
    expectIn('unused.ejs', /^1: path\('posts#show'\) needs a value for id/);
  });

  test("an include sees its caller's locals and a partial does not, with the chain of callers", () => {
    expect(output()).toContain(
      'app/views/_title.ejs:2:5: post is not given to this view.\n    rendered by app/views/parts.ejs:2:5, from app/controllers/posts_controller.ts:7:',
    );
    expectIn('_link.ejs', /^1: path\(\) found no route to posts#indx. Did you mean posts#index\?/);
    expectIn('_draft.ejs');
    expectIn('parts.ejs');
  });

  test('a branch is wrong only if it is wrong for every caller', () => {
    expectIn('_kind.ejs', /^2: Property 'nothing'/);
  });

  test('in Pug, with what it extends and its mixins', () => {
    expectIn('_frame.pug', /^2: subtitel is not given/);
    expectIn(
      'page.pug',
      /^5: .* needs a value for id/,
      /^6: Property 'titel'/,
      /^7: post.replies\(\) is a promise, and cannot be looped over/,
      /^9: 'post.body' is possibly null/,
      /^11: post.isPopular\(\) is a promise/,
    );
    expect(output()).toContain('app/views/page.pug:6:17: ');
    expect(output()).toMatch(
      /mixins.pug:2:11: Property 'title' .*\n {4}rendered by app\/views\/mixins.pug:4:1, from/,
    );
    expect(output()).toMatch(/rendered by app\/views\/mixins.pug:4:1, from .* and 1 more/);
    expectIn('mixins.pug', /^2: /, /^5: There is no mixin crad. Did you mean card\?/);
  });

  test('fastr-ignore silences one line', () => expectIn('quiet.ejs', /^3: Property 'two'/));

  test('a BOM, CRLF and letters beyond ASCII move no column', () => {
    expect(output()).toContain("app/views/saved.ejs:2:24: Property 'titel'");
  });

  test('what could not be checked is listed last', () => {
    expectIn('broken.ejs', /^1: .*Unexpected token/);
    expect(output().split('\n\n').at(-2).split('\n')).toEqual([
      expect.stringMatching(/^app\/models\/post.ts:2:\d+: not checked: slug.*which Post does not declare$/),
      'app/views/broken.ejs: not checked: it does not parse as strict JavaScript',
      'app/views/sloppy.ejs: not checked: it does not parse as strict JavaScript',
      'app/views/unused.ejs: not checked: its locals, since no call that renders it was found',
    ]);
  });
});

describe("in the app's code", () => {
  const plugin = (name) => ({
    'package.json': '{ "type": "module", "exports": "./plugin.ts" }',
    'plugin.ts': `import type { Plugin } from 'fastr';
      const plugin: Plugin = { name: '${name}', appFolder: import.meta.dirname, routes(route) { route.get('/${name}', '${name}#index'); } };
      export default plugin;`,
    ...controller(name, 'index() { return this.render({ vars: { count: 1 } }); }'),
    [`app/views/${name}/index.ejs`]: '<%= count.length %>',
  });
  const { expectIn, result } = checked(
    {
      ...POSTS,
      'tsconfig.json': JSON.stringify({
        extends: './config/base.json',
        compilerOptions: { noUncheckedIndexedAccess: true, noUnusedLocals: true, rootDir: '.' },
        include: ['app', 'lib', 'db'],
      }),
      'config/base.json': JSON.stringify({
        compilerOptions: {
          module: 'nodenext',
          types: ['node'],
          strict: true,
          skipLibCheck: true,
          allowImportingTsExtensions: true,
          noEmit: true,
          paths: { '@/*': ['../app/*'] },
        },
      }),
      ...settings(
        `config.plugins.push(database({ url: 'sqlite:db/app.sqlite3' }), packaged);
        config.plugins.push({ beforeAction(_app, handler) { Object.assign(handler, { locale: 'en' }); } });
        config.errorLayout = 'plain';`,
        "import { database } from 'fastr/plugins'; import packaged from 'packaged';",
      ),
      ...routes(
        "route.resources('posts'); route.resources('tags'); route.get('/rooms/:room/feed', FeedAction);",
        "import FeedAction from '../actions/feed_action.ts';",
      ),
      'app/controllers/base_controller.ts': `import { Controller } from 'fastr';
        export default abstract class BaseController extends Controller {
          index() { return this.render({ layout: 'plain' }); }
          protected form(view: string) { return this.render('template', view, { layout: false }); }
        }`,
      'app/controllers/posts_controller.ts': `import BaseController from '@/controllers/base_controller.ts';
        import Post from '@/models/post.ts';
        import FeedAction from '../actions/feed_action.ts';
        export default class PostsController extends BaseController {
          post!: Post; posts: Post[] = [];
          new() { return this.form('posts/new'); }
          async show() {
            const post = await Post.first();
            if (!post?.body) return this.redirect(this.path('posts#show'));
            return this.render({ vars: { post } });
          }
          edit() { return this.redirect(this.path(FeedAction, { id: 1 })); }
          update() { return this.redirect(this.path('posts#show', { ...this.params, page: 1 })); }
          destroy() { return this.render('template', this.param('view')); }
        }`,
      'app/controllers/tags_controller.ts': `import BaseController from './base_controller.js';
        export default class TagsController extends BaseController { tags = ['a']; new() { return this.form('tags/new'); } }`,
      'app/actions/feed_action.ts': `import { Action } from 'fastr';
        export default class FeedAction extends Action {
          room = 1;
          start() { return this.render(this.view('feed', { line: 'a' })); }
        }`,
      'lib/letters.ts': `import { renderView as view, urlFor } from 'fastr';
        import { sendMail } from 'fastr/mail';
        import type Post from '@/models/post.ts';
        const FOLDER = 'mail';
        const send = (name: string, post: Post) => sendMail({ subject: 'A', view: \`\${FOLDER}/\${name}\`, vars: { post } });
        export const announce = (post: Post) => send('news', post);
        export const receipt = (sum: number) => view('receipt', { vars: { sum } });
        export const anything = <T extends object>(vars: T) => view('generic', { vars });
        export const link = () => urlFor('posts#edit', {});
        export const linkTo = <T extends { id: number }>(record: T) => urlFor('posts#edit', record);
        export const lost = () => view('reciept');`,
      'lib/access.ts': `import Post from '@/models/post.ts'
        const cache = new Map<string, Promise<boolean>>()
        let loading: Promise<boolean> | undefined
        export async function may(post: Post | undefined, posts: Post[]) {
          if (!Post.exists({ id: 1 })) return
          const first = Post.first()
          while (posts.length && !first) return
          if (!post?.isPopular()) return
          posts.filter((one) => one.isPopular())
          posts.length || posts.some(async () => false)
          if (!cache.get('a') || !loading || !(await Post.exists())) return
          // fastr-ignore
          return !Post.count()
        }
        export class Posts extends Array<Post> { popular() { return super.filter((one) => one.views > 9) } }
        // @ts-expect-error
        export const unknown = (list: Missing[]) => list.filter((one) => one.isNew) && nowhere.some(isNew) && !isNew()`,
      'app/models/article.ts': `import { Model } from 'fastr/record';
        export default class Article extends Model {
          static { this.tableName = 'posts'; }
          declare id: number;
          declare titel: string;
          declare body: string;
          declare views: string;
          declare state: 'draft';
          declare rank?: number;
        }
        export class Legacy extends Model { declare name: string; }`,
      'app/views/layouts/plain.ejs': '<%- content %><%= locals.tags %>',
      'app/views/layouts/mail.ejs': '<%- content %><%= heading %>',
      'app/views/errors/4xx.ejs': '<%= status + backPath %><%= detail.trim() %>',
      'app/views/posts/index.ejs': '<%= posts[0].title + locale %><%= tags %>',
      'app/views/posts/new.ejs': '<%= post.title + post.titel %>',
      'app/views/posts/show.ejs': '<%= post.title + post.body.length + post.parent.title %>',
      'app/views/tags/index.ejs': '<%= tags.join() %>',
      'app/views/tags/new.ejs': '<%= tags.join() %><%= post %>',
      'app/views/feed.ejs': '<%= room.toFixed() + line.toFixed() %>',
      'app/views/receipt.ejs': '<%= sum.trim() %>',
      'app/views/generic.ejs': '<%= what.ever %>',
      'app/views/mail/news.html.ejs': '<%= post.titel %>',
      'app/views/mail/news.txt.pug': '| #{post.bdoy}',
    },
    (root) => {
      writeFiles(join(root, 'node_modules/packaged'), plugin('packaged'));
      writeFiles(join(root, 'custom/plugins/status'), plugin('status'));
    },
  );

  test("a base class's render is checked for each subclass, with that one's fields", () => {
    expectIn('views/posts/', /^1: tags is not given/, /^1: Property 'titel'/);
    expectIn('views/tags/', /^1: post is not given/);
    expect(result().notes).toContainEqual(
      expect.stringMatching(/posts_controller.ts:14:\d+: .* is computed/),
    );
  });

  test("an Action's view, renderView, mail and error pages", () => {
    expectIn('feed.ejs', /'toFixed' does not exist on type 'string'/);
    expectIn('receipt.ejs', /'trim' does not exist on type 'number'/);
    expectIn('generic.ejs');
    expectIn('views/mail/', /'titel'/, /'bdoy'/);
    expectIn('views/layouts/', /heading is not given/);
    expectIn('views/errors/', /'detail' is possibly 'undefined'/);
  });

  test("plugins' views, in the app or in a package", () => {
    expectIn('custom/plugins/status/', /'length' does not exist on type 'number'/);
    expectIn('node_modules/packaged/', /'length' does not exist on type 'number'/);
  });

  test('a path that lacks a value, and a view that is not there', () => {
    expectIn('app/controllers/', /^9: path\('posts#show'\) needs a value for id/, /^12: .* for room/);
    expectIn(
      'letters.ts',
      /^9: urlFor\('posts#edit'\) needs a value for id/,
      /^11: There is no view 'reciept'/,
    );
  });

  test('a promise as a condition', () => {
    expectIn(
      'access.ts',
      /^5: Post.exists\(\{ id: 1 \}\) is a promise/,
      /^7: first is/,
      /^8: /,
      /^9: This callback/,
      /^10: This callback/,
    );
  });

  test('a declare that the schema contradicts', () => {
    expectIn(
      'app/models/',
      /^5: Article declares titel, and the table posts has no such column. Did you mean title\?/,
      /^6: Article declares body as string, but the column posts.body allows null/,
      /^7: Article declares views as string, but the integer column posts.views gives a number/,
      /^8: .* may also hold 'live'/,
    );
    expect(result().notes.join('\n')).toMatch(
      /rank, which is no column[\s\S]*no migration makes the table legacies/,
    );
  });
});

const SMALL = {
  ...POSTS,
  ...routes("route.resources('posts');"),
  ...controller(
    'posts',
    'async show() { return this.render({ vars: { post: await Post.findOrFail(1) } }); }',
    "import Post from '../models/post.ts';",
  ),
  'app/views/posts/show.ejs': '<%= post.slug %><%= post.titel %>',
};

test('it leaves no file behind', { tags: 'slow' }, async () => {
  const root = typedApp({ ...SMALL, ...withDatabase() });
  const TMPDIR = tempFolder();
  const filesOf = () => ['.', 'app', 'db', 'node_modules'].map((name) => readdirSync(join(root, name)));
  const before = filesOf();
  const { code, output } = await runFastr(root, ['check'], { TMPDIR });
  expect([code, output]).toEqual([
    1,
    expect.stringContaining("app/views/posts/show.ejs:1:26: Property 'titel'"),
  ]);
  expect(filesOf()).toEqual(before);
  expect(leftIn(TMPDIR)).toEqual([]);
});

const leftIn = (folder) => readdirSync(folder).filter((name) => name.startsWith('fastr-'));

test('with no database server and a module that does not parse, the rest is still checked', {
  tags: 'slow',
}, async () => {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  const root = typedApp({
    ...SMALL,
    ...withDatabase(`postgres://app@127.0.0.1:${port}/app`),
    'lib/broken.ts': 'export const = 1;',
  });
  const { mistakes, notes } = await runCheck(root);
  expect(mistakes.filter(({ at }) => at.includes('views'))).toMatchObject([
    { message: expect.stringContaining("'titel'") },
  ]);
  expect(notes).toEqual([
    expect.stringMatching(
      new RegExp(`^not checked: the models' columns, since no scratch database .*${port}`),
    ),
    'lib/broken.ts: not checked: it does not parse',
  ]);
});

test('with no database, the models are listed as not checked', { tags: 'slow' }, async () => {
  const { mistakes, notes } = await runCheck(typedApp(SMALL));
  expect(mistakes).toContainEqual(expect.objectContaining({ message: expect.stringContaining("'titel'") }));
  expect(notes).toEqual(["not checked: the models' columns, since the app has no database()"]);
});

test('an interrupt removes the shadow copy', async () => {
  // A tsc that lists the app's files, and then waits in the shadow copy until its parent is gone.
  const root = makeApp({
    'tsconfig.json': '{}',
    'lib/a.ts': '',
    'node_modules/typescript/package.json': '{}',
    'node_modules/typescript/bin/tsc': `if (process.argv.includes('--listFiles')) console.log(process.cwd() + '/lib/a.ts');
      else { require('fs').writeFileSync(process.env.TMPDIR + '/started', ''); process.stdin.resume(); }`,
  });
  const TMPDIR = tempFolder();
  const { child, exited } = spawnFastr(root, ['check'], { TMPDIR });
  await vi.waitUntil(() => existsSync(join(TMPDIR, 'started')), { timeout: 55_000 });
  expect(leftIn(TMPDIR)).toHaveLength(1);
  child.kill('SIGINT');
  expect((await exited).code).toBe(130);
  expect(leftIn(TMPDIR)).toEqual([]);
});

test('--watch checks again after a save', { tags: 'slow', timeout: 240_000 }, async () => {
  const root = typedApp({ ...SMALL, ...withDatabase() });
  const { output } = spawnFastr(root, ['check', '--watch']);
  const shown = (pattern) => vi.waitFor(() => expect(output()).toMatch(pattern), { timeout: 110_000 });
  await shown(/'titel'[\s\S]*1 mistake found.\nWatching/);
  writeFiles(root, { 'app/views/posts/show.ejs': '<%= post.title %>' });
  await shown(/No mistakes found.\nWatching.*\n$/);
});
