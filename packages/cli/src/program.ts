import { createRequire } from 'node:module';
import { Command } from 'commander';
import { addCheck } from './commands/check.ts';
import { addConsole } from './commands/console.ts';
import { addDb } from './commands/db.ts';
import { addDev } from './commands/dev.ts';
import { addGenerate } from './commands/generate.ts';
import { addInit } from './commands/init.ts';
import { addRoutes } from './commands/routes.ts';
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
  addDb,
  addUpgrade,
])
  add(program);

await program.parseAsync().catch(exitWith);
