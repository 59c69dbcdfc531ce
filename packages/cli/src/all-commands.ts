import type { Command } from 'commander';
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

/** Follows any command line. */
export async function runAnyCommand(program: Command): Promise<unknown> {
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
  if (isOurs) return program.parseAsync();
  return (await import('./run/plugin-commands.ts')).dispatch(program, words);
}
