import { createRequire } from 'node:module';
import { Command } from 'commander';
import { exitWith } from './failure.ts';

const { version, description } = createRequire(import.meta.url)('fastr/package.json');

const program = new Command('fastr')
  .description(description)
  .version(version)
  .showHelpAfterError('(add --help for usage)');

// A server's start is waited for, so those two load no other command.
const command = process.argv[2];
if (command === 'dev') (await import('./commands/dev.ts')).addDev(program);
if (command === 'start') (await import('./commands/start.ts')).addStart(program);

if (program.commands.length > 0) await program.parseAsync().catch(exitWith);
else await (await import('./all-commands.ts')).runAnyCommand(program).catch(exitWith);
