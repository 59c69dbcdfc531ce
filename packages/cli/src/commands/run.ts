import type { Command } from 'commander';

const HELP = `
The words after the file are in process.argv. A default export is called with (app, args, signal).

Examples:
  fastr run scripts/backfill.ts
  NODE_ENV=production fastr run scripts/import.ts users.csv --dry-run`;

export function addRun(program: Command): void {
  program
    .command('run <file> [args...]')
    .description('run a script with the app booted')
    .addHelpText('after', HELP)
    .action(async (file: string, args: string[]) => {
      const { runScript } = await import('../run/script.ts');
      await runScript(file, args);
    });
}
