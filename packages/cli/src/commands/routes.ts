import type { Command } from 'commander';
import { Boot } from '#boot';
import { findAppRoot } from '../app-root.ts';
import { exitWhenWritten } from '../terminal.ts';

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

function tableOf(rows: string[][]): string {
  const widthOf = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const widths = [widthOf(0), widthOf(1), 0];
  return rows.map((row) => row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  ')).join('\n');
}
