import { type Command, Option } from 'commander';
import type { InitFlags } from '../generators/app.ts';

const EXAMPLES = `
Examples:
  fastr init blog
  fastr init shop --database postgres --views pug
  fastr init store --api
  fastr init . --database none`;

export function addInit(program: Command): void {
  program
    .command('init')
    .alias('new')
    .description('make a new app')
    .argument('<folder>', 'where to put it; no file there is ever overwritten')
    .addOption(
      new Option('--database <kind>', 'what its models use')
        .choices(['sqlite', 'postgres', 'mysql', 'none'])
        .default('sqlite'),
    )
    .addOption(
      new Option('--views <engine>', 'what its pages are written in').choices(['ejs', 'pug']).default('ejs'),
    )
    .addOption(
      new Option('--api', 'JSON and OpenAPI, with no views, styles or live pages').conflicts('views'),
    )
    .option('--skip-install', 'leave npm install for later')
    .addHelpText('after', EXAMPLES)
    .action(async (folder: string, flags: InitFlags) => {
      const { initApp } = await import('../generators/app.ts');
      await initApp(folder, flags);
    });
}
