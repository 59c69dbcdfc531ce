import { expect, test } from 'vitest';
import { makeApp, routes, settings } from '../../../test/support/app.js';
import { spawnFastr } from '../../../test/support/cli.js';

const files = {
  ...routes("route.mount('/x', () => new Response());"),
  ...settings("config.plugins.push({ async beforeShutdown() { console.log('down'); } });"),
  'lib/word.ts': "export default 'word' as string;",
  'app/models/post.ts': `export default class Post {
    static slowly(value: unknown) { return new Promise((resolve) => setTimeout(resolve, 50, value)); }
  }`,
};

function type(root, script) {
  const { child, exited } = spawnFastr(root, ['console']);
  child.stdin.end(script);
  return exited;
}

test('piped lines run in turn with the models and the app, and promises are awaited', async () => {
  const script = [
    'const n = await Post.slowly(2)',
    'Post.slowly({',
    '  n: n * 2 })',
    'app.config.env',
    "(await import('./lib/word.ts')).default",
  ];
  expect(await type(makeApp(files), script.join('\r\n'))).toEqual({
    code: 0,
    output: "{ n: 4 }\n'development'\n'word'\ndown\n",
  });
});

test.each(['Pots.all()', "Promise.reject(new RangeError('No'))", 'await Post.no()', 'Post.slowly({'])(
  '%s stops a script, with exit code 1',
  async (line) => {
    const { code, output } = await type(makeApp(files), `${line}\n${line.endsWith('{') ? '' : "'later'"}\n`);
    expect(output).toMatch(/Error: .*\ndown\n$/);
    expect(output).not.toContain('later');
    expect(code).toBe(1);
  },
);

test("has the plugins' models, but for a name that the app or another plugin has", async () => {
  const plugin = (name, ...models) => [
    [`custom/plugins/${name}/plugin.ts`, 'export default { appFolder: import.meta.dirname };'],
    ...models.map((model) => [
      `custom/plugins/${name}/app/models/${model.toLowerCase()}.ts`,
      `export default class ${model} { static of = '${name}'; }`,
    ]),
  ];
  const plugins = [...plugin('audit', 'Post', 'Entry', 'Note'), ...plugin('status', 'Post', 'Note')];
  const root = makeApp({ ...files, ...Object.fromEntries(plugins) });
  const { output } = await type(root, 'console.log(Entry.of, Post.of, typeof Post.slowly, typeof Note)');
  expect(output).toContain('audit undefined function undefined\n');
  expect(output).toContain(
    "model Note. For this one: (await import('./custom/plugins/status/app/models/note.ts'))",
  );
});
