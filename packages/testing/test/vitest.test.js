import { readFileSync, renameSync, symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import {
  controller,
  makeApp,
  repository,
  routes,
  settings,
  tempFolder,
  writeFiles,
} from '../../../test/support/app.js';
import { run, start } from '../../../test/support/packed.js';

const VITEST = [process.execPath, join(repository, 'node_modules/vitest/vitest.mjs')];

function appWith(files, testOptions = {}) {
  const made = makeApp(
    {
      'vitest.config.js': `import fastr from 'fastr/vitest';
        export default { plugins: [fastr()], test: ${JSON.stringify(testOptions)} };`,
      ...routes(`route.for('/:controller/:action');`),
      ...files,
    },
    ['vitest', '@vitest/coverage-v8'],
  );
  // A name that means something else in a glob or a URL.
  const root = join(tempFolder(), 'My App (2)');
  renameSync(made, root);
  return root;
}

const testFile = (name, body, top = '') => ({
  [`test/${name}.test.ts`]: `import { testApp } from 'fastr/testing';
    import { afterAll, expect, test, vi } from 'vitest';
    ${top}
    const app = await testApp();
    afterAll(() => app.close());
    const text = async (path: string) => (await app.get(path)).text();
    test('${name}', async () => { ${body} });`,
});

const answering = (name, value, top) =>
  controller(name, `async index() { return [200, {}, String(${value})]; }`, top);

describe("under fastr/vitest, an app's test", () => {
  const cases = {
    'mocks a module for every controller': [
      `expect([await text('/rates/index'), await text('/aliased/index')]).toEqual(['7', '7']);`,
      `vi.mock('../lib/rate.ts', async () => ({ rate: () => 7 }));`,
    ],
    'mocks by an alias, with no factory': [
      `vi.mocked(rate).mockReturnValue(8); expect(await text('/rates/index')).toBe('8');`,
      `import { rate } from '@/rate'; vi.mock('@/rate');`,
    ],
    'gets the real module where it mocks nothing': [`expect(await text('/rates/index')).toBe('1');`],
    'shares its modules with the app': [
      `seen.push('test'); expect(await text('/seen/index')).toBe('test');`,
      `import { seen } from '../lib/seen.js';`,
    ],
    'runs decorators, using and enums': [`expect(await text('/modern/index')).toBe('decorated,0,disposed');`],
    'loads a package that ships TypeScript': [`expect(typed).toBe(3);`, `import { typed } from 'typed';`],
    'sees the lines of the source in a stack': [
      `expect(stack).toContain(import.meta.dirname.replace(/test$/, 'lib/stack.ts:3:'));`,
      `import { stack } from '../lib/stack.ts';`,
    ],
    'runs a task': [`expect(await double(2)).toBe(4);`, `import double from '../app/tasks/double.ts';`],
    'imports with a query': [
      `expect(source).toContain(': string[]'); expect((await import('../lib/seen.ts?again')).seen).toEqual([]);`,
      `import source from '../lib/seen.ts?raw';`,
    ],
  };
  let root;
  let results;
  let coverage;

  beforeAll(async () => {
    root = appWith({
      'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./lib/*"] } } }',
      'lib/rate.ts': 'export const rate = (): number => 1;',
      'lib/seen.ts': 'export const seen: string[] = [];',
      'lib/unused.ts': 'type Unused = string;\n\nexport const unused: Unused = "";',
      'lib/stack.ts': 'type Dropped = 1;\n\nexport const { stack } = new Error();',
      'lib/types.d.ts': 'declare const built: string;',
      'lib/modern.ts': `enum Level { Low }
        const decorate = (method: unknown, context: unknown) => () => 'decorated';
        class Thing { @decorate name() { return 'plain'; } }
        export const steps: unknown[] = [];
        {
          using resource = { [Symbol.dispose]: () => steps.push('disposed') };
          steps.push(new Thing().name(), Level.Low);
        }`,
      'node_modules/typed/package.json': '{ "type": "module", "exports": "./index.ts" }',
      'node_modules/typed/index.ts': 'export const typed: number = 3;',
      'app/tasks/double.ts': `import { task } from 'fastr';
        export default task(import.meta.url, (number: number) => number * 2);`,
      'app/controllers/rates_controller.ts': [
        `import { Controller } from 'fastr';`,
        `import { rate } from '../../lib/rate.ts';`,
        'interface Dropped {',
        '  fromTheOutput: true;',
        '}',
        'export default class RatesController extends Controller {',
        '  index() {',
        '    if (this.params.never) {',
        `      throw new Error('line 9');`,
        '    }',
        '    return [200, {}, String(rate())];',
        '  }',
        '}',
      ].join('\r\n'),
      ...answering('aliased', 'rate()', `import { rate } from '@/rate';`),
      ...answering('seen', 'seen', `import { seen } from '../../lib/seen';`),
      ...answering('modern', 'steps', `import { steps } from '../../lib/modern.ts';`),
      ...Object.assign({}, ...Object.entries(cases).map(([name, code]) => testFile(name, ...code))),
    });
    const flags = [
      '--coverage',
      '--coverage.reportOnFailure',
      '--reporter=json',
      '--outputFile=results.json',
    ];
    await start(root, [...VITEST, 'run', ...flags]).exited;
    const read = (name) => JSON.parse(readFileSync(join(root, name), 'utf8'));
    results = read('results.json').testResults;
    coverage = read('coverage/coverage-final.json');
  });

  test.each(Object.keys(cases))('%s', (name) => {
    expect(results.find((result) => result.name.endsWith(`/${name}.test.ts`))).toMatchObject({
      message: '',
      assertionResults: [{ status: 'passed', failureMessages: [] }],
    });
  });

  function linesOf(file) {
    const { statementMap, s: counts } = coverage[join(root, file)];
    return Object.entries(statementMap).map(([id, { start }]) => [start.line, counts[id]]);
  }

  test('counts the lines of a file that only the app loads', () => {
    expect(linesOf('app/controllers/rates_controller.ts')).toEqual([
      [8, 3],
      [9, 0],
      [11, 3],
    ]);
  });

  test('counts a file that nothing loads, and neither tasks nor declarations', () => {
    expect(linesOf('lib/unused.ts')).toEqual([[3, 0]]);
    const files = Object.keys(coverage).map((file) => relative(root, file));
    expect(files.filter((file) => /^test|tasks|\.d\.ts$/.test(file))).toEqual([]);
  });
});

test("an app's own setup file can boot it, with mocks", { tags: 'slow' }, async () => {
  const root = appWith(
    {
      'lib/rate.ts': 'export const rate = 1;',
      ...answering('rates', 'rate', `import { rate } from '../../lib/rate.ts';`),
      'test/setup.ts': `import { testApp } from 'fastr/testing';
        import { afterAll, vi } from 'vitest';
        vi.mock('../lib/rate.ts', () => ({ rate: 7 }));
        globalThis.app = await testApp();
        afterAll(() => app.close());`,
      'test/rates.test.ts': `import { expect, test } from 'vitest';
        test('is mocked', async () => expect(await (await app.get('/rates/index')).text()).toBe('7'));`,
    },
    { setupFiles: 'test/setup.ts' },
  );
  expect(await run(root, [...VITEST, 'run'])).toMatch(/Tests +1 passed/);
});

test("a linked plugin gets the app's Fastr, its aliases and its mocks", { tags: 'slow' }, async () => {
  const plugin = tempFolder();
  writeFiles(plugin, {
    'package.json': '{ "type": "module", "exports": "./index.ts" }',
    'tsconfig.json': '{}',
    'index.ts': `export default {
      appFolder: import.meta.dirname,
      routes: (route) => route.get('/rates', 'rates#index'),
    };`,
    ...answering('rates', 'rate', `import { rate } from '@/rate';`),
  });
  const root = appWith({
    'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./lib/*"] } } }',
    'lib/rate.ts': 'export const rate = 1;',
    ...settings('config.plugins.push(rates);', `import rates from 'rates';`),
    ...testFile(
      'rates',
      `expect(await text('/rates')).toBe('7');`,
      `vi.mock('@/rate', () => ({ rate: 7 }));`,
    ),
  });
  symlinkSync(plugin, join(root, 'node_modules/rates'));
  expect(await run(root, [...VITEST, 'run'])).toMatch(/Tests +1 passed/);
});

test('a mistake that stops the boot is reported at its line', async () => {
  const root = appWith({
    'app/controllers/broken_controller.ts': 'type Dropped = 1;\n\nconst missing: number = ;',
    ...testFile('boots', ''),
  });
  await expect(run(root, [...VITEST, 'run'])).rejects.toThrow('broken_controller.ts:3');
});

test('in watch mode, a saved controller runs the tests again', { tags: 'slow' }, async () => {
  const root = appWith({
    ...answering('rates', '1'),
    ...testFile('rates', `expect(await text('/rates/index')).toBe('2');`),
  });
  const watching = start(root, [...VITEST, 'watch']);
  const toPrint = (text) => vi.waitFor(() => expect(watching.output).toMatch(text), 50_000);
  await toPrint(/1 failed.*Watching for file changes/s);
  writeFiles(root, answering('rates', '2'));
  await toPrint(/Tests +1 passed/);
});
