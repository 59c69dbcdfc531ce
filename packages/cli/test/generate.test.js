import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { parseSync } from 'oxc-parser';
import { describe, expect, test } from 'vitest';
import { makeApp, routes, settings, writeFiles } from '../../../test/support/app.js';
import { runFastr } from '../../../test/support/cli.js';

const ROUTES = 'app/config/routes.ts';

function newApp(files = {}) {
  const root = makeApp(
    {
      ...routes(''),
      ...settings(
        "config.plugins.push(database({ url: 'sqlite:db/app.sqlite3' }));",
        "import { database } from 'fastr/plugins';",
      ),
      ...files,
    },
    ['zod'],
  );
  const filesIn = (folder) =>
    readdirSync(join(root, folder)).flatMap((name) => {
      const path = join(folder, name);
      if (name === 'node_modules') return [];
      return statSync(join(root, path)).isDirectory()
        ? filesIn(path)
        : [[path, readFileSync(join(root, path), 'utf8')]];
    });
  return {
    root,
    generate: (...args) => runFastr(root, ['generate', ...args]),
    files: () => Object.fromEntries(filesIn('.')),
  };
}

test("secrets stay out of a model's JSON", async () => {
  const { generate, files } = newApp();
  await generate(
    'model',
    'User',
    'password_hash',
    'session_token',
    'api_key',
    'webhook_secret',
    'email',
    'token_count:integer',
    'secretary',
  );
  expect(files()['app/models/user.ts']).toContain(
    "this.hidden = ['passwordHash', 'sessionToken', 'apiKey', 'webhookSecret'];",
  );
  expect(files()['app/models/user.ts']).toContain('return this.email;');
});

test.each([
  ['model Order state:enum', 'state:enum:new,paid'],
  ['model Order state:enum:new,new', 'different values'],
  ['scaffold 2fast', 'Start with a letter'],
  ['scaffold ../Post', 'cannot be the name of a scaffold'],
  ["controller Posts a'b", 'cannot be the name of an action'],
  [`model ${'a'.repeat(57)}`, 'too long'],
  ['scaffold Date', 'A model cannot be called Date'],
  ['scaffold Post title:strng', 'Did you mean string?'],
  ['scaffold Post done:bool', 'Did you mean boolean?'],
  ['scaffold Post title:string:uniq', 'Did you mean unique?'],
  ['scaffold Post due_on:date dueOn:date', 'dueOn is given twice'],
  ['scaffold Post created_at:datetime', 'Every model has createdAt'],
  ['scaffold Post save:boolean', 'cannot be called save'],
  ['scaffold Post body:text:unique', 'cannot be unique'],
  ['scaffold Post author:references', 'needs the model app/models/author.ts'],
  ['scaffold Note title --owned', 'generate auth'],
  ['scaffold Note title --shared', 'generate auth'],
  ['controller Posts index render', 'cannot be called render'],
  ['controller Application', 'base of the other controllers'],
  ['action Chat --transport websockets', 'Did you mean websocket?'],
  ['migration Tidy slug:string', 'does not say which table'],
  ['plugin a/b', 'cannot have a folder'],
  ['scafold Post', 'Did you mean scaffold?'],
])('generate %s is refused, and writes nothing', { tags: 'slow' }, async (command, message) => {
  const app = newApp();
  const before = app.files();
  const { code, output } = await app.generate(...command.split(' '));
  expect(output).toContain(message);
  expect(code).toBe(1);
  expect(app.files()).toEqual(before);
});

test('any name gives code that parses, or a refusal', { tags: 'slow', timeout: 180_000 }, async () => {
  const word = fc.constantFrom('new', 'Class', 's', 'É', 'ß', '名', 'a7');
  const joint = fc.constantFrom('', '_', '-', '/', ' ', "'");
  let accepted = 0;
  const property = fc.asyncProperty(fc.tuple(word, joint, word), async (parts) => {
    const app = newApp();
    const { code, output } = await app.generate('scaffold', '--', parts.join(''), `${parts[2]}:text`);
    if (code === 0) accepted++;
    else expect(output).toMatch(/cannot be/);
    const sources = Object.entries(app.files()).filter(([name]) => name.endsWith('.ts'));
    for (const [name, source] of sources)
      expect(parseSync(name, source, { showSemanticErrors: true }).errors, name).toEqual([]);
  });
  await fc.assert(property, { seed: 7, numRuns: 15 });
  expect(accepted).toBeGreaterThan(4);
});

test('a model needs a database', async () => {
  const { code, output } = await newApp(settings('// database()')).generate('model', 'Post');
  expect(code).toBe(1);
  expect(output).toContain('This app has no database.');
});

test('--dry-run lists the files and writes none', async () => {
  const app = newApp();
  const before = app.files();
  const { output } = await app.generate('scaffold', 'Post', 'title', '--dry-run');
  expect(output).toContain('create  app/models/post.ts');
  expect(output).toContain(`update  ${ROUTES}`);
  expect(app.files()).toEqual(before);
});

test('a second run changes nothing, and only --force overwrites, sparing the shared files', async () => {
  const app = newApp();
  await app.generate('scaffold', 'Post', 'title');
  const generated = app.files();
  expect((await app.generate('scaffold', 'Post', 'title')).code).toBe(0);
  expect(app.files()).toEqual(generated);

  const edits = { 'app/models/post.ts': '// mine', 'lib/scaffold/form.ts': '// mine' };
  writeFiles(app.root, edits);
  const refused = await app.generate('scaffold', 'Post', 'title');
  expect(refused.output).toMatch(/app\/models\/post\.ts.*--force/s);
  expect(app.files()).toEqual({ ...generated, ...edits });

  await app.generate('scaffold', 'Post', 'title', '--force');
  expect(app.files()).toEqual({ ...generated, 'lib/scaffold/form.ts': '// mine' });
});

test('a migration comes after every other, whatever the clock says', async () => {
  const app = newApp({ 'db/migrations/29990101000000_later.ts': '' });
  await app.generate('migration', 'Backfill');
  expect(Object.keys(app.files())).toContain('db/migrations/29990101000001_backfill.ts');
});

test('--help has examples', async () => {
  const app = newApp();
  expect((await app.generate('--help')).output).toContain('fastr generate action Chat --transport websocket');
  expect((await app.generate('scaffold', '--help')).output).toMatch(
    /--dry-run.*references.*fastr generate scaffold Post/s,
  );
});

describe('a hand-edited routes file', { tags: 'slow' }, () => {
  const top = "import { draw } from 'fastr'";
  const mount = "r.mount('/a', () => new Response('}); é'))";

  test.each([
    ['on one line', `${top}; export default draw((r) => { ${mount} });`],
    ['with no block', `${top}\nexport default draw(r => ${mount})`],
    [
      'with comments',
      `${top} // é\nexport default draw(function (r) { // a\n\t${mount} // b\n\t// r.resources('posts')\n})`,
    ],
    ['that returns', `${top};\nexport default draw(async (r) => {\n  return ${mount};\n});\n// });`],
    ['with a BOM and CRLF', `\uFEFF${top};\r\n\r\nexport default draw((r) => {\r\n  ${mount};\r\n});\r\n`],
  ])('%s keeps its routes and gains the new ones', async (_, source) => {
    const app = newApp({ [ROUTES]: source });
    await app.generate('scaffold', 'Post', '--api');
    await app.generate('action', 'Chat');
    const { output } = await runFastr(app.root, ['routes', '--json']);
    expect(JSON.parse(output).map(({ path }) => path)).toEqual(
      expect.arrayContaining(['/a', '/posts', '/chat']),
    );
    if (source.includes('\r')) expect(app.files()[ROUTES]).not.toMatch(/[^\r]\n/);
  });

  test.each([
    ['that is broken', `${top}; export default draw((route) => {`],
    ['that draws elsewhere', `export { default } from './other.ts';`],
    [
      'whose path leads elsewhere',
      `${top}; export default draw((route) => { route.get('/chat', 'rooms#show'); });`,
    ],
  ])('%s is left alone, and the user gets the lines to add', async (_, source) => {
    const app = newApp({ [ROUTES]: source });
    const { output } = await app.generate('action', 'Chat');
    expect(output).toContain("route.get('/chat', ChatAction);");
    expect(app.files()[ROUTES]).toBe(source);
  });
});
