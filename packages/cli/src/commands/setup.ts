// The commands that give an app its copy of Fastr, and so run from another.
import { type Command, Option } from 'commander';
import type { InitFlags } from '../generators/app.ts';

const INIT_HELP = `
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
    .addHelpText('after', INIT_HELP)
    .action(async (folder: string, flags: InitFlags) => {
      const { initApp } = await import('../generators/app.ts');
      await initApp(folder, flags);
    });
}

const UPGRADE_HELP = `
Run it in the app's folder, from the newer Fastr:
  fastr upgrade                            # a global install
  node path/to/fastr/bin/fastr.js upgrade  # a checkout, once it is built`;

export function addUpgrade(program: Command): void {
  program
    .command('upgrade')
    .description('move the app to this copy of Fastr')
    .addHelpText('after', UPGRADE_HELP)
    .action(async () => {
      const { upgradeApp } = await import('../generators/upgrade.ts');
      await upgradeApp();
    });
}
