import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { makeApp, repository, routes, settings, tempFolder } from '../../../../test/support/app.js';
import { runFastr } from '../../../../test/support/cli.js';

const PACKAGES = ['typescript', '@types/node', 'zod', 'vitest', 'playwright-core'];
const TSCONFIG = readFileSync(join(repository, 'templates/app/common/tsconfig.json'), 'utf8');

/** An app with the tsconfig.json of a new one. */
export const typedApp = (files) => makeApp({ 'tsconfig.json': TSCONFIG, ...files }, PACKAGES);

/** Runs `fastr check`. A mistake is `{ at, message, callers }`, where a place is `file:line`. */
export async function runCheck(root, env) {
  const { code, output } = await runFastr(root, ['check'], env);
  const entries = Array.from(
    output.matchAll(/^(\S+?:\d+):\d+: (.*)((?:\n .*)*)/gm),
    ([, at, message, rest]) => ({
      at,
      message,
      callers: /rendered by/.test(rest) ? rest.match(/\S+:\d+(?=:)/g) : [],
    }),
  );
  return {
    code,
    output,
    mistakes: entries.filter(({ message }) => !message.startsWith('not checked')),
    notes: output.split('\n').filter((line) => line.includes('not checked:')),
  };
}

/** A copy without the tests, which only slow tsc down. */
export function copyOf(source) {
  const root = typedApp({});
  for (const name of readdirSync(source)) {
    if (!/^(node_modules|test|vendor|storage)$/.test(name))
      cpSync(join(source, name), join(root, name), { recursive: true });
  }
  return root;
}

export const exampleApp = () => copyOf(join(repository, 'docs/examples/board'));

export async function generatedApp(engine) {
  const fastr = async (cwd, command) => {
    const { code, output } = await runFastr(cwd, command.split(' '));
    if (code !== 0) throw new Error(`fastr ${command} failed:\n${output}`);
  };
  const folder = tempFolder();
  await fastr(folder, `init shop --views ${engine} --skip-install`);
  const root = copyOf(join(folder, 'shop'));
  for (const command of [
    'auth',
    'scaffold Author name bio:text:optional born_at:datetime:optional --shared',
    'scaffold Post title body:text author:references state:enum:draft,live price:decimal done:boolean due:date:optional meta:json picture:binary:optional editor:references:User:optional --shared',
    'scaffold Note title stars:integer:optional --owned',
    'controller Pages about',
    'mail welcome',
    'plugin status --app',
  ]) {
    await fastr(root, `generate ${command}`);
  }
  return root;
}

const EVERYDAY_VIEWS = join(import.meta.dirname, 'everyday-views');

export const EVERYDAY_PAGES = ['ejs', 'pug'].flatMap((engine) =>
  readdirSync(join(EVERYDAY_VIEWS, engine))
    .filter((name) => !name.startsWith('_'))
    .map((name) => `${engine}/${name.split('.')[0]}`),
);

/** Pages as people write them who know the engines and have never heard of a checker. Each is at /ENGINE/NAME. */
export function everydayApp() {
  const actionOf = (page) => page.replace('/', '_');
  const root = typedApp({
    ...settings(
      "config.helpers.money = (amount: number) => amount.toFixed(2); config.url = 'http://localhost';",
    ),
    ...routes(
      `route.resources('books'); ${EVERYDAY_PAGES.map((page) => `route.get('/${page}', 'books#${actionOf(page)}');`).join('\n')}`,
    ),
    'app/controllers/books_controller.ts': `import { Controller } from 'fastr';
      interface Book {
        id: number; title: string; subtitle: string | null; year: number; pages: number; price: number; tags: string[];
        state: 'in' | 'out' | 'lost'; addedAt: Date; dueAt: Date | null; series?: { name: string; part: number };
      }
      interface Reader { name: string; loans: Book[] }
      interface Shelf { name: string; children?: Shelf[] }
      const book: Book = {
        id: 1, title: 'Moss', subtitle: 'A field guide', year: 1999, pages: 80, price: 9.5, tags: ['plants'],
        state: 'out', addedAt: new Date(), dueAt: new Date(), series: { name: 'Guides', part: 2 },
      };
      export default class BooksController extends Controller {
        title = 'Books';
        reader: Reader | null = { name: 'A reader', loans: [book] };
        private readers: Reader[] = [{ name: 'Another', loans: [] }];
        errors?: Record<string, string[]>;
        shelves: Shelf = { name: 'All', children: [{ name: 'Nature' }] };
        counts = { in: 3, out: 1 };
        extra = JSON.parse('{ "anything": {} }');
        settings: object = { theme: 'dark' };
        show() { return this.render('json', this.readers); }
        ${EVERYDAY_PAGES.map(
          (page) =>
            `${actionOf(page)}() { return this.render('template', '${page}', { vars: { book, books: [book] } }); }`,
        ).join('\n')}
      }`,
  });
  cpSync(EVERYDAY_VIEWS, join(root, 'app/views'), { recursive: true });
  return root;
}
