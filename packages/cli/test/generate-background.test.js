import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { makeApp } from '../../../test/support/app.js';
import { runFastr } from '../../../test/support/cli.js';
import { linkedApp } from '../../../test/support/scaffolded.js';

const SETTINGS = 'app/config/settings.ts';

test.each([
  ['EJS', [], ['job SendInvoice', 'job reports/weekly', 'mail welcome'], 4],
  ['Pug, with no database', ['--views', 'pug', '--database', 'none'], ['mail orders/shipped'], 2],
])(
  'generated jobs and mail pass the check and their tests: %s',
  { tags: 'slow', timeout: 120_000 },
  async (_, flags, commands, files) => {
    const app = await linkedApp(...flags);
    for (const command of commands) await app.fastr(`generate ${command}`);
    const plugins = readFileSync(join(app.root, SETTINGS), 'utf8').match(/(?<=push\()(jobs|mail)/g);
    expect(plugins).toEqual(flags.length > 0 ? ['mail'] : ['jobs', 'mail']);
    expect(await app.fastr('check')).toBe('No mistakes found.\n');
    expect(await app.test(['--maxWorkers=1'])).toContain(`Test Files  ${files} passed`);
  },
);

test('settings with no sure place are left alone, and the lines are given', async () => {
  const source =
    "import configure from './other.ts';\nconst opens = database();\nexport default configure;\n";
  const root = makeApp({ [SETTINGS]: source });
  const { output } = await runFastr(root, ['generate', 'job', 'sweep']);
  expect(output).toContain("import { jobs } from 'fastr/jobs';\n  config.plugins.push(jobs());");
  expect(readFileSync(join(root, SETTINGS), 'utf8')).toBe(source);
});
