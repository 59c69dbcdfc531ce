import type { Command } from 'commander';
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
  const [first = '--help', ...args] = words;
  // After `--`, the script's flags are not taken for Fastr's.
  if (first === 'run' && args[0]?.startsWith('-') === false)
    return program.parseAsync([first, '--', ...args], { from: 'user' });
  // Only a word that may be a plugin's, or a call for help, costs a reading of the app's settings.
  const isOurs = first.startsWith('-')
    ? first !== '-h' && first !== '--help'
    : program.commands.some((command) => [command.name(), ...command.aliases()].includes(first));
  if (isOurs) return program.parseAsync();
  return (await import('./run/plugin-commands.ts')).dispatch(program, words);
}
