import type { Command } from 'commander';

const HELP = `
It runs tsc, compiles every view, and looks up each route's target, each filter, and each view,
path() target and asset that is named by a literal. It opens no port and no database.

--strict also checks the code in views against what their callers pass, the values given to path()
and urlFor(), promises used as conditions, and each model's declare lines against the migrations,
which it runs in a scratch database. "fastr": { "strict": true } in package.json turns it on too.

Examples:
  fastr check
  fastr check --strict --watch
  fastr check && npm test`;

export function addCheck(program: Command): void {
  program
    .command('check')
    .description("find the app's mistakes without running it")
    .option('--strict', 'also check the types in views, paths and models')
    .option('--watch', 'check again after each save')
    .addHelpText('after', HELP)
    .action(async (options: { strict?: boolean; watch?: boolean }) => {
      if (options.watch) await (await import('../check/watch.ts')).watchAndCheck(options);
      else await (await import('../check/check-app.ts')).checkApp(options);
    });
}
