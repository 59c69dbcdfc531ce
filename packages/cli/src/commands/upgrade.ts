import type { Command } from 'commander';

const EXAMPLES = `
Run it in the app's folder, from the newer Fastr:
  fastr upgrade                            # a global install
  node path/to/fastr/bin/fastr.js upgrade  # a checkout, once it is built`;

export function addUpgrade(program: Command): void {
  program
    .command('upgrade')
    .description('move the app to this copy of Fastr')
    .addHelpText('after', EXAMPLES)
    .action(async () => {
      const { upgradeApp } = await import('../generators/upgrade.ts');
      await upgradeApp();
    });
}
