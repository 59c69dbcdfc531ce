// The commands that load the app and serve nothing.

import { type Command, Option } from 'commander';
import { Boot } from '#boot';
import { findAppRoot } from '../app-root.ts';
import { exitWhenWritten, tableOf } from '../terminal.ts';

const ROUTES_HELP = `
Examples:
  fastr routes
  fastr routes | grep posts
  fastr routes --json`;

export function addRoutes(program: Command): void {
  program
    .command('routes')
    .description('list every route')
    .option('--json', 'as JSON')
    .addHelpText('after', ROUTES_HELP)
    .action(async ({ json }: { json?: boolean }) => {
      const boot = await Boot.configure({ root: findAppRoot() }, 'development');
      await boot.build();
      const routes = boot.app.routes.map(({ methods, path, to }) => ({ methods, path, to }));
      const text = json
        ? JSON.stringify(routes, null, 2)
        : tableOf(routes.map(({ methods, path, to }) => [methods.join('|'), path, to]));
      console.log(text);
      exitWhenWritten();
    });
}

const CHECK_HELP = `
It runs tsc, and checks routes, filters, the code in views against what their callers pass, the
values given to path() and urlFor(), and each model's declare lines against the migrations, which
it runs in a scratch database. It opens no port, and needs none of production's settings.

Examples:
  fastr check
  fastr check --watch
  fastr check && npm test`;

export function addCheck(program: Command): void {
  program
    .command('check')
    .description("find the app's mistakes without running it")
    .option('--watch', 'check again after each save')
    .addOption(new Option('--strict').hideHelp())
    .addHelpText('after', CHECK_HELP)
    .action(async ({ strict, watch }: { strict?: boolean; watch?: boolean }) => {
      if (strict) program.error('fastr check always checks everything. Drop --strict.');
      if (watch) await (await import('../check/watch.ts')).watchAndCheck();
      else await (await import('../check/check-app.ts')).checkApp();
    });
}

const CONSOLE_HELP = `
Examples:
  fastr console
  NODE_ENV=production fastr console
  echo 'await Post.count()' | fastr console`;

export function addConsole(program: Command): void {
  program
    .command('console')
    .alias('c')
    .description('open a REPL with the app and its models')
    .addHelpText('after', CONSOLE_HELP)
    .action(async () => {
      const { openConsole } = await import('../console/open-console.ts');
      await openConsole();
    });
}

const RUN_HELP = `
The words after the file are in process.argv. A default export is called with (app, args, signal).

Examples:
  fastr run scripts/backfill.ts
  NODE_ENV=production fastr run scripts/import.ts users.csv --dry-run`;

export function addRun(program: Command): void {
  program
    .command('run <file> [args...]')
    .description('run a script with the app booted')
    .addHelpText('after', RUN_HELP)
    .action(async (file: string, args: string[]) => {
      const { runScript } = await import('../run/script.ts');
      await runScript(file, args);
    });
}
