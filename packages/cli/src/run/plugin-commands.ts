import type { Command } from 'commander';
import { Boot } from '#boot';
import { suggest } from '#common';
import { findAppRoot } from '../app-root.ts';
import { explain } from '../failure.ts';
import { exitWhenWritten } from '../terminal.ts';
import { Invocation } from './invocation.ts';

/** Follows a command line that asks for help, or whose first word is none of Fastr's commands. */
export async function dispatch(program: Command, words: string[]): Promise<unknown> {
  const [name, ...args] = words;
  if (name === undefined) return printHelp(program, { error: true });
  if (name === '-h' || name === '--help' || words.join() === 'help')
    return printHelp(program, { error: false });

  const { boot, problem } = await findApp();
  const command = boot?.commands.get(name)?.command;
  if (boot && command) {
    const invocation = new Invocation(boot, `fastr ${name}`);
    return invocation.run(() => command.run(boot.app, args, invocation.takeSignals()), {
      startsPlugins: command.boot !== false,
    });
  }

  if (problem && name !== 'help') {
    const builtIn = program.commands.map((one) => one.name());
    const hint = suggest(name, builtIn, "To ask the app's plugins for it, mend this:");
    console.error(
      `${name} is not one of Fastr's own commands, and the app does not load. ${hint}\n${problem}`,
    );
    return exitWhenWritten(1);
  }
  // For `fastr help NAME`, and for the suggestion after a misspelt one.
  for (const [other, description] of descriptionsOf(boot)) {
    program.command(other).argument('[args...]').description(description);
  }
  return program.parseAsync();
}

/** Fastr's own part comes first, so that it is there even if the app's settings hang or exit. */
async function printHelp(program: Command, { error }: { error: boolean }): Promise<void> {
  program.outputHelp({ error });
  const print = error ? console.error : console.log;
  const { boot, problem } = await findApp();
  const commands = descriptionsOf(boot);
  const help = program.createHelp();
  const width = Math.max(help.padWidth(program, help), ...commands.map(([name]) => name.length));
  const lines = commands.map(([name, description]) => help.formatItem(name, width, description, help));
  if (lines.length > 0) print(`\nCommands of this app's plugins:\n${lines.join('\n')}`);
  if (problem) print(`\nThe plugins' commands are not listed, because the app does not load:\n${problem}`);
  exitWhenWritten(error ? 1 : 0);
}

/** Outside an app there is neither. */
async function findApp(): Promise<{ boot?: Boot; problem?: string }> {
  try {
    return { boot: await Boot.configure({ root: findAppRoot() }, 'development') };
  } catch (error) {
    return (error as NodeJS.ErrnoException | undefined)?.code === 'FASTR_NO_APP'
      ? {}
      : { problem: explain(error) };
  }
}

function descriptionsOf(boot: Boot | undefined): [name: string, description: string][] {
  return Array.from(boot?.commands ?? [], ([name, { command, plugin }]) => [
    name,
    String(command.description ?? `from the plugin ${plugin}`),
  ]);
}
