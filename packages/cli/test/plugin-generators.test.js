import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { makeApp, settings, tempFolder, writeFiles } from '../../../test/support/app.js';
import { runFastr } from '../../../test/support/cli.js';

const appWith = (body, files) =>
  makeApp({
    'custom/plugins/tools/plugin.ts': `setInterval(() => {}, 1000);
      export default {
        afterBoot() { console.log('booted'); },
        generators: { report: { description: 'a report with its query', async run(plan, args) { ${body} } } },
      };`,
    ...files,
  });

const WRITES = `plan.create('lib/' + args[0] + '.txt', JSON.stringify(args));
  plan.update('./list.txt', plan.read('list.txt') + '+');
  plan.update('list.txt', plan.read('lib/../list.txt') + args[0]);
  plan.note('Read it.');`;

describe("a plugin's generator", () => {
  test('writes through a plan, with its own words and no boot', async () => {
    const root = appWith(WRITES, { 'list.txt': 'old' });
    expect(await runFastr(root, ['g', 'report', 'sales', '--version', '-full'])).toEqual({
      code: 0,
      output: '     create  lib/sales.txt\n     update  list.txt\n\nRead it.\n',
    });
    expect(readFileSync(join(root, 'lib/sales.txt'), 'utf8')).toBe('["sales","--version","-full"]');
    expect(readFileSync(join(root, 'list.txt'), 'utf8')).toBe('old+sales');
  });

  test('heeds a file in the way, --dry-run, --help and --force', { tags: 'slow' }, async () => {
    const root = appWith(WRITES, { 'list.txt': '', 'lib/sales.txt': 'mine' });
    for (const [words, code, text, content] of [
      ['report sales', 1, '--force', 'mine'],
      ['report --dry-run sales -f', 0, 'overwrite  lib/sales.txt', 'mine'],
      ['report sales -f --help', 0, 'a report with its query', 'mine'],
      ['--force report sales', 0, 'overwrite  lib/sales.txt', '["sales"]'],
    ]) {
      const ran = await runFastr(root, ['generate', ...words.split(' ')]);
      expect(ran).toEqual({ code, output: expect.stringContaining(text) });
      expect(readFileSync(join(root, 'lib/sales.txt'), 'utf8')).toBe(content);
    }
  });

  test.each([
    ["plan.create('lib/../../b.txt', '');", 'lib/../../b.txt is outside the app'],
    ["plan.update(plan.root + '-twin/b.txt', '');", 'b.txt is outside the app'],
    ["plan.create('b.txt');", 'The content of b.txt'],
    ["throw new Error('Give a name');", 'Give a name\n    at custom/plugins/tools/plugin.ts'],
  ])('writes nothing after %s', async (mistake, message) => {
    const root = appWith(`plan.create('a.txt', ''); ${mistake}`);
    expect(await runFastr(root, ['generate', 'report'])).toEqual({
      code: 1,
      output: expect.stringContaining(message),
    });
    expect(existsSync(join(root, 'a.txt'))).toBe(false);
  });

  test('is listed in the help, and suggested', { tags: 'slow' }, async () => {
    const root = appWith('');
    for (const words of ['generate --help', 'help generate'])
      expect(await runFastr(root, words.split(' '))).toEqual({
        code: 0,
        output: expect.stringMatching(/scaffold[\s\S]*\n {2}report +a report with its query\n$/),
      });
    expect(await runFastr(root, ['generate', 'reprot'])).toEqual({
      code: 1,
      output: expect.stringContaining('Did you mean report?'),
    });
  });

  test("with another's name, or any of Fastr's, is refused with the fix", { tags: 'slow' }, async () => {
    const { output } = await runFastr(tempFolder(), ['generate', '--help']);
    const names = output.split('Examples:')[0].match(/(?<=^ {2})\w+/gm);
    expect(names).toEqual(expect.arrayContaining(['scaffold', 'plugin', 'help']));
    const root = appWith('');
    for (const name of [...names, 'report']) {
      writeFiles(
        root,
        settings(`config.plugins.push({ name: 'more', generators: { ${name}: { run() {} } } });`),
      );
      expect(await runFastr(root, ['generate', 'report'])).toEqual({
        code: 1,
        output: expect.stringContaining(`both have the generator ${name}. Rename it in`),
      });
    }
  });

  test("needs the app to load, and Fastr's own do not", async () => {
    const root = appWith('', settings("throw new Error('bad settings');"));
    expect(await runFastr(root, ['generate', 'report'])).toEqual({
      code: 1,
      output: expect.stringContaining('bad settings'),
    });
    expect(await runFastr(root, ['generate', '--force', 'task', 'resize'])).toEqual({
      code: 0,
      output: expect.not.stringContaining('bad settings'),
    });
  });
});
