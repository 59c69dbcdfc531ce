import { execFile } from 'node:child_process';
import { readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { makeApp, repository, tempFolder } from '../../../test/support/app.js';
import { runFastr } from '../../../test/support/cli.js';

const SETTINGS = 'app/config/settings.ts';

/** A new app that has this workspace's packages in place of an install. */
async function newApp(...flags) {
  const folder = tempFolder();
  await runFastr(folder, ['init', 'shop', '--skip-install', ...flags]);
  const root = join(folder, 'shop');
  const linked = makeApp({}, ['@types/node', 'typescript', 'vitest', 'zod']);
  renameSync(join(linked, 'node_modules'), join(root, 'node_modules'));
  return root;
}

test.each([
  ['EJS', [], ['job SendInvoice', 'job reports/weekly', 'mail welcome'], 4],
  ['Pug, with no database', ['--views', 'pug', '--database', 'none'], ['mail orders/shipped'], 2],
])(
  'generated jobs and mail pass the check and their tests: %s',
  async (_, flags, commands, files) => {
    const root = await newApp(...flags);
    for (const command of commands)
      expect((await runFastr(root, ['generate', ...command.split(' ')])).code).toBe(0);
    const plugins = readFileSync(join(root, SETTINGS), 'utf8').match(/(?<=push\()(jobs|mail)/g);
    expect(plugins).toEqual(flags.length > 0 ? ['mail'] : ['jobs', 'mail']);
    expect(await runFastr(root, ['check'])).toMatchObject({ code: 0, output: 'No mistakes found.\n' });

    const vitest = [join(repository, 'node_modules/vitest/vitest.mjs'), 'run', '--maxWorkers=1'];
    const env = { PATH: process.env.PATH, NO_COLOR: '1' };
    const { stdout } = await promisify(execFile)(process.execPath, vitest, { cwd: root, env });
    expect(stdout).toContain(`Test Files  ${files} passed`);
  },
  120_000,
);

test('settings with no sure place are left alone, and the lines are given', async () => {
  const source =
    "import configure from './other.ts';\nconst opens = database();\nexport default configure;\n";
  const root = makeApp({ [SETTINGS]: source });
  const { output } = await runFastr(root, ['generate', 'job', 'sweep']);
  expect(output).toContain("import { jobs } from 'fastr/jobs';\n  config.plugins.push(jobs());");
  expect(readFileSync(join(root, SETTINGS), 'utf8')).toBe(source);
});
