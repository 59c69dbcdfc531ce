import type { Command } from 'commander';

const EXAMPLES = `
Examples:
  fastr console
  NODE_ENV=production fastr console
  echo 'await Post.count()' | fastr console`;

export function addConsole(program: Command): void {
  program
    .command('console')
    .alias('c')
    .description('open a REPL with the app and its models')
    .addHelpText('after', EXAMPLES)
    .action(async () => {
      const { openConsole } = await import('../console/open-console.ts');
      await openConsole();
    });
}
