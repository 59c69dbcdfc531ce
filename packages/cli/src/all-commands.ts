import type { Command } from 'commander';
import { addDb } from './commands/db.ts';
import { addDev } from './commands/dev.ts';
import { addEject, addGenerate } from './commands/generate.ts';
import { addInit, addUpgrade } from './commands/setup.ts';
import { addStart } from './commands/start.ts';
import { addCheck, addConsole, addRoutes, addRun } from './commands/tools.ts';

const PLAN_FLAGS = ['-f', '--force', '--dry-run'];

/** Follows any command line. */
export async function runAnyCommand(program: Command): Promise<unknown> {
  for (const add of [
    addInit,
    addGenerate,
    addEject,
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
  const [first, ...args] = words;
  // After `--`, the script's flags are not taken for Fastr's.
  if (first === 'run' && args[0]?.startsWith('-') === false)
    return program.parseAsync([first, '--', ...args], { from: 'user' });

  const generate = commandNamed(program, 'generate') as Command;
  const isHelp = first === 'help';
  const isGenerate = commandNamed(program, isHelp ? args[0] : first) === generate;
  const [parent, rest] = isGenerate
    ? [generate, isHelp ? ['--help'] : args.filter((word) => !PLAN_FLAGS.includes(word))]
    : [program, words];
  // Only a word that may be a plugin's, or a call for help, costs a reading of the app's settings.
  const [name = '--help'] = rest;
  const isOurs = name.startsWith('-') ? name !== '-h' && name !== '--help' : commandNamed(parent, name);
  if (isOurs) return program.parseAsync();
  const { dispatch, COMMANDS, GENERATORS } = await import('./run/plugin-commands.ts');
  return dispatch(parent, isGenerate ? GENERATORS : COMMANDS, rest);
}

function commandNamed(parent: Command, name = ''): Command | undefined {
  return parent.commands.find((command) => [command.name(), ...command.aliases()].includes(name));
}
