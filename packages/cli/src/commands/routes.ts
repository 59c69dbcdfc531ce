import type { Command } from 'commander';
import { Boot } from '#boot';
import { findAppRoot } from '../app-root.ts';
import { exitWhenWritten, tableOf } from '../terminal.ts';

const EXAMPLES = `
Examples:
  fastr routes
  fastr routes | grep posts
  fastr routes --json`;

export function addRoutes(program: Command): void {
  program
    .command('routes')
    .description('list every route')
    .option('--json', 'as JSON')
    .addHelpText('after', EXAMPLES)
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
