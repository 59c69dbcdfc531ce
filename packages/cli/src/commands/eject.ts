import type { Command } from 'commander';
import type { PlanFlags } from '../generators/plan.ts';

const HELP = `
The app's copy wins over the plugin's, and is yours to change. Code is never copied.

Examples:
  fastr eject status --dry-run             list all that it has
  fastr eject status status/notes/index    one view
  fastr eject status public                its styles`;

export function addEject(program: Command): void {
  program
    .command('eject')
    .description("copy a plugin's views, texts and styles into the app")
    .argument('<plugin>', 'its name')
    .argument('[path]', 'one of its files or folders (default: all)')
    .option('-f, --force', 'overwrite files that exist and differ')
    .option('--dry-run', 'list the files, and write nothing')
    .addHelpText('after', HELP)
    .action(async (plugin: string, path: string | undefined, flags: PlanFlags) => {
      const { eject } = await import('../generators/eject.ts');
      await eject(plugin, path, flags);
    });
}
