import { createRequire } from 'node:module';
import { Command } from 'commander';
import { addDev } from './commands/dev.ts';
import { addRoutes } from './commands/routes.ts';
import { addStart } from './commands/start.ts';
import { exitWith } from './failure.ts';

const { version, description } = createRequire(import.meta.url)('fastr/package.json');

const program = new Command('fastr')
  .description(description)
  .version(version)
  .showHelpAfterError('(add --help for usage)');

addDev(program);
addStart(program);
addRoutes(program);

await program.parseAsync().catch(exitWith);
