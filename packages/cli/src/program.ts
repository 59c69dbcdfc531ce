import { createRequire } from 'node:module';
import { Command } from 'commander';
import { RESERVED_COMMANDS } from '#boot';
import { addCheck } from './commands/check.ts';
import { addConsole } from './commands/console.ts';
import { addDb } from './commands/db.ts';
import { addDev } from './commands/dev.ts';
import { addGenerate } from './commands/generate.ts';
import { addInit } from './commands/init.ts';
import { addRoutes } from './commands/routes.ts';
import { addRun } from './commands/run.ts';
import { addStart } from './commands/start.ts';
import { addUpgrade } from './commands/upgrade.ts';
import { exitWith } from './failure.ts';

const { version, description } = createRequire(import.meta.url)('fastr/package.json');

const program = new Command('fastr')
  .description(description)
  .version(version)
  .showHelpAfterError('(add --help for usage)');

for (const add of [
  addInit,
  addGenerate,
  addDev,
  addStart,
  addRoutes,
  addCheck,
  addConsole,
  addRun,
  addDb,
  addUpgrade,
])
  add(program);

const words = process.argv.slice(2);
const [first = 'help'] = words;
// Only a word that may be a plugin's, or a call for help, costs a reading of the app's settings.
const isOurs =
  !['help', '-h', '--help'].includes(first) && (RESERVED_COMMANDS.includes(first) || first.startsWith('-'));
if (isOurs) await program.parseAsync().catch(exitWith);
else await (await import('./run/plugin-commands.ts')).dispatch(program, words).catch(exitWith);
