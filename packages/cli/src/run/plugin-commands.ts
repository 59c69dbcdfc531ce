import type { Command } from 'commander';
import { Boot } from '#boot';
import { suggest } from '#common';
import { findAppRoot } from '../app-root.ts';
import { explain } from '../failure.ts';
import { Plan } from '../generators/plan.ts';
import { exitWhenWritten } from '../terminal.ts';
import { Invocation } from './invocation.ts';

/** What plugins add to one level of the command line. */
interface Additions {
  readonly kind: 'commands' | 'generators';
  /** Undefined if no plugin has that name, or if it is for commander to answer. */
  run(boot: Boot, name: string, args: string[]): Promise<void> | undefined;
}

export const COMMANDS: Additions = {
  kind: 'commands',
  run(boot, name, args) {
    const command = boot.commands.get(name)?.command;
    if (!command) return undefined;
    const invocation = new Invocation(boot, `fastr ${name}`);
    return invocation.run(() => command.run(boot.app, args, invocation.takeSignals()), {
      startsPlugins: command.boot !== false,
    });
  },
};

export const GENERATORS: Additions = {
  kind: 'generators',
  run(boot, name, args) {
    const generator = boot.generators.get(name)?.command;
    // Whoever asks for help expects no files.
    if (!generator || args.some(isHelpFlag)) return undefined;
    const has = (flag: string): boolean => process.argv.includes(flag);
    const plan = new Plan(boot.config.root);
    return Promise.resolve(generator.run(plan, args)).then(() => {
      plan.carryOut({ force: has('-f') || has('--force'), dryRun: has('--dry-run') });
      exitWhenWritten();
    });
  },
};

/** Follows the `words` after `parent` when they ask for help, or when the first is none of its commands. */
export async function dispatch(parent: Command, { kind, run }: Additions, words: string[]): Promise<unknown> {
  const [name, ...args] = words;
  if (name === undefined) return printHelp(parent, kind, { error: true });
  if (isHelpFlag(name) || words.join() === 'help') return printHelp(parent, kind, { error: false });

  const { boot, problem } = await findApp();
  const running = boot && run(boot, name, args);
  if (running) return running;
  if (problem && name !== 'help') {
    const builtIn = parent.commands.map((one) => one.name());
    const hint = suggest(name, builtIn, "To ask the app's plugins for it, mend this:");
    console.error(
      `${name} is not one of Fastr's own ${kind}, and the app does not load. ${hint}\n${problem}`,
    );
    return exitWhenWritten(1);
  }
  // For `help NAME`, and for the suggestion after a misspelt one.
  for (const [other, description] of descriptionsOf(boot, kind)) {
    parent.command(other).argument('[args...]').description(description);
  }
  return (parent.parent ?? parent).parseAsync();
}

/** Fastr's own part comes first, so that it is there even if the app's settings hang or exit. */
async function printHelp(
  parent: Command,
  kind: Additions['kind'],
  { error }: { error: boolean },
): Promise<void> {
  parent.outputHelp({ error });
  const print = error ? console.error : console.log;
  const { boot, problem } = await findApp();
  const commands = descriptionsOf(boot, kind);
  const help = parent.createHelp();
  const width = Math.max(help.padWidth(parent, help), ...commands.map(([name]) => name.length));
  const lines = commands.map(([name, description]) => help.formatItem(name, width, description, help));
  const heading = kind === 'commands' ? 'Commands' : 'Generators';
  if (lines.length > 0) print(`\n${heading} of this app's plugins:\n${lines.join('\n')}`);
  if (problem) print(`\nThe plugins' ${kind} are not listed, because the app does not load:\n${problem}`);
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

function descriptionsOf(
  boot: Boot | undefined,
  kind: Additions['kind'],
): [name: string, description: string][] {
  return [...(boot?.[kind] ?? [])].map(([name, { command, plugin }]) => [
    name,
    String(command.description ?? `from the plugin ${plugin}`),
  ]);
}

function isHelpFlag(word: string): boolean {
  return word === '-h' || word === '--help';
}
