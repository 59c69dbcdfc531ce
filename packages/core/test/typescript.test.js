import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { controller, makeApp, routes } from '../../../test/support/app.js';
import { bunLacks } from '../../../test/support/bun.js';
import { runFastr, serveWithFastr } from '../../../test/support/cli.js';

const appThatShows = (value, top, files = {}) =>
  makeApp({
    ...routes("route.root('home#index');"),
    ...controller('home', `async index() { return this.render('json', ${value}); }`, top),
    ...files,
  });

async function shownBy(root) {
  const server = await serveWithFastr(root, ['start']);
  const value = await (await fetch(server.url)).json();
  server.child.kill('SIGKILL');
  return value;
}

describe("an app's TypeScript", () => {
  test('imports in each way that TypeScript allows, and gets one copy of a file', async () => {
    const top = `import a from '../../lib/one.ts'; import b from '../../lib/one.js'; import c from '../../lib/one';
      import d from '@/one'; import e from '#lib/one.js'; import folder from '../../lib/folder';
      import data from '../../lib/data.json'; import old from '../../lib/old.cjs';`;
    const root = appThatShows('[new Set([a, b, c, d, e]).size, folder, data, old]', top, {
      'package.json': '{ "type": "module", "imports": { "#lib/*": "./lib/*" } }',
      'tsconfig.json': '\uFEFF{ /* shared */ "extends": "./base.json", }',
      'base.json': '{ "compilerOptions": { "paths": { "@/*": ["./lib/*"] } } }',
      'lib/one.ts': 'export default {};',
      'lib/folder/index.ts': "export default 'index' as string;",
      'lib/data.json': '{ "n": 1 }',
      'lib/old.cjs': "module.exports = require('node:path').basename(__filename);",
    });
    expect(await shownBy(root)).toEqual([1, 'index', { n: 1 }, 'old.cjs']);
  });

  test('keeps import.meta.url and the lines of stack traces, with a BOM and CRLF too', async () => {
    const lines = ['interface A {', '  a: 1;', '}', '', 'export const url = import.meta.url;'];
    const root = appThatShows('[url, stack]', "import { url, stack } from '../../lib/é b.ts';", {
      'lib/é b.ts': `\uFEFF${[...lines, "export const stack = new Error('x').stack;"].join('\r\n')}`,
    });
    const [url, stack] = await shownBy(root);
    expect(url).toBe(pathToFileURL(join(root, 'lib/é b.ts')).href);
    expect(decodeURI(stack.split('\n')[1])).toContain('lib/é b.ts:6:');
  });

  test('has enums, namespaces, parameter properties, declared fields, decorators and using', async () => {
    const top =
      "import plain from '../../lib/plain.ts'; import rare from '../../lib/rare.ts'; import used from '../../lib/used.ts';";
    const root = appThatShows('[plain, rare, used]', top, {
      'lib/plain.ts': `import { Controller, type App, Config } from 'fastr';
        enum Size { Small = 2 } namespace Tools { export const n = 3; }
        class Box { declare id: Config; constructor(public size: Size) {} }
        export default [Tools.n, new Box(Size.Small)];`,
      'lib/rare.ts': `const twice = (method: () => number, context: ClassMethodDecoratorContext) => () => context.kind + 2 * method();
        class Box { @twice size() { return 4; } accessor n = 1; }
        export default [new Box().size(), new Box().n];`,
      'lib/used.ts': `const seen: string[] = []; { using file = { [Symbol.dispose]: () => seen.push('closed') }; }
        export default seen;`,
    });
    expect(await shownBy(root)).toEqual([[3, { size: 2 }], ['method8', 1], ['closed']]);
  });

  test("shares a namespace's exports between its blocks, and with the code outside", async () => {
    const sources = {
      counted: 'namespace N { export let n = 1; export function inc() { n++ } } N.inc(); export default N.n;',
      assigned:
        'namespace N { export var n = 1; export const get = () => n; } N.n = 3; export default N.get();',
      merged: `const a = 0; export namespace N { export const a = 3; }
        export namespace N { export const b = a + 1; } export default N.b;`,
      nested: `class A {} namespace A.B { export function f() { return 5; } }
        namespace A.B { export const n = f(); } export default A.B.n;`,
    };
    const names = Object.keys(sources);
    const root = appThatShows(
      `[${names}]`,
      names.map((name) => `import ${name} from '../../lib/${name}.ts';`).join(''),
      Object.fromEntries(names.map((name) => [`lib/${name}.ts`, sources[name]])),
    );
    expect(await shownBy(root)).toEqual([2, 3, 4, 5]);
  });

  test('follows experimentalDecorators and useDefineForClassFields', async () => {
    const top = `const seen: unknown[] = []; const note = (_: object, key: string) => { seen.push(key); };
      class Box { @note size!: number; }`;
    const compilerOptions = { experimentalDecorators: true, useDefineForClassFields: false };
    const root = appThatShows('[seen, Object.keys(new Box())]', top, {
      'tsconfig.json': JSON.stringify({ compilerOptions }),
    });
    expect(await shownBy(root)).toEqual([['size'], []]);
  });

  test("leaves Node's code on a missing optional import, and writes nothing in the app", async () => {
    const root = appThatShows("await import('not-there').catch((error) => error.code)", '');
    const listing = () => [root, join(root, 'node_modules')].map((folder) => readdirSync(folder));
    const before = listing();
    expect(await shownBy(root)).toBe('ERR_MODULE_NOT_FOUND');
    expect(listing()).toEqual(before);
  });

  test('is the same copy that a program under tsx has imported', () => {
    const root = makeApp(
      {
        'lib/model.ts': 'export default class Model {}',
        'init.ts': "import Model from './lib/model'; (globalThis as any).seen = Model;",
        'main.ts': `import { createApp } from 'fastr'; import Model from './lib/model.ts';
          await createApp(); console.log((globalThis as any).seen === Model);`,
      },
      ['tsx'],
    );
    const options = { cwd: root, encoding: 'utf8', env: { ...process.env, NODE_ENV: 'test' } };
    expect(execFileSync(process.execPath, ['--import', 'tsx', 'main.ts'], options)).toBe('true\n');
  });
});

describe('a file that cannot be loaded stops the boot with its line', () => {
  const cases = {
    'a syntax error': [
      "const é = 'ü';\nconst a: number = ;",
      /SyntaxError: Unexpected (token|;)\n {4}at lib\/a.ts:2\n {6}const a: number = ;\n {24}\^/,
    ],
    'an unclosed brace': ['export function f() {\n  return 1;\n', /SyntaxError: .*\n {4}at lib\/a.ts:2/],
    'a missing file': [
      "\nimport './mony.ts';",
      /no file .\/mony.ts to import. Did you mean money.ts\?\n {4}at lib\/a.ts:2/,
    ],
    'a missing package': ["\n\nimport '@acme/kit/deep';", /npm install @acme\/kit\n {4}at lib\/a.ts:3/],
    'a missing export': [
      "type A = 1;\n\n\nimport { cent } from './money.ts';\ncent;",
      bunLacks('messages')
        ? /'cent' not found in .*money.ts/
        : /money.ts does not export cent.*\n {4}at lib\/a.ts:4/,
    ],
    'a syntax error in JavaScript': ["import './broken.js';", /SyntaxError.*\n {4}at lib\/broken.js:2/],
    'a throw': ["type A = 1;\nthrow new RangeError('No');", /RangeError: No\n {4}at lib\/a.ts:2/],
  };
  test.each(Object.keys(cases))('%s', async (name) => {
    const [source, expected] = cases[name];
    const root = makeApp({
      'init.ts': "import './lib/a.ts';",
      'lib/a.ts': source,
      'lib/money.ts': 'export const cents = 1;',
      'lib/broken.js': '\nconst = 1;',
    });
    const { code, output } = await runFastr(root, ['routes']);
    expect(output).toMatch(expected);
    expect(output).not.toMatch(/node:|dist\//);
    expect(code).toBe(1);
  });

  test('a tsconfig.json that extends a missing file', async () => {
    const root = makeApp({ 'init.ts': '', 'tsconfig.json': '{ "extends": "./gone.json" }' });
    const { code, output } = await runFastr(root, ['routes']);
    expect(output).toMatch(/tsconfig.json cannot be read: .*gone.json/);
    expect(code).toBe(1);
  });
});
