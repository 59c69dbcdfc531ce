import { type Command, Option } from 'commander';

const HELP = `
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
    .addHelpText('after', HELP)
    .action(async ({ strict, watch }: { strict?: boolean; watch?: boolean }) => {
      if (strict) program.error('fastr check always checks everything. Drop --strict.');
      if (watch) await (await import('../check/watch.ts')).watchAndCheck();
      else await (await import('../check/check-app.ts')).checkApp();
    });
}
