import type { Command } from 'commander';

const HELP = `
It runs tsc, compiles every view, and looks up each route's target, each filter, and each view,
path() target and asset that is named by a literal. It opens no port and no database.

Examples:
  fastr check
  fastr check && npm test`;

export function addCheck(program: Command): void {
  program
    .command('check')
    .description("find the app's mistakes without running it")
    .addHelpText('after', HELP)
    .action(async () => {
      const { checkApp } = await import('../check/check-app.ts');
      await checkApp();
    });
}
