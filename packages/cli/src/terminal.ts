import { existsSync } from 'node:fs';
import { delimiter, join, win32 } from 'node:path';
import { styleText } from 'node:util';

const SPINNER = '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏';

export type Style = 'bold' | 'dim' | 'green' | 'yellow' | 'cyan';

export function paint(style: Style, text: string): string {
  return process.stdout.isTTY && process.stdout.hasColors() ? styleText(style, text) : text;
}

/** Says what is going on while `work` runs: with a spinner and a clock on a terminal, else in one line. */
export async function withProgress<T>(label: string, work: () => Promise<T>): Promise<T> {
  if (!process.stdout.isTTY || process.env.TERM === 'dumb') {
    console.log(`${label}…`);
    return work();
  }
  const began = Date.now();
  const show = (mark: string): boolean =>
    process.stdout.write(
      `\r${mark} ${label} ${paint('dim', `${Math.round((Date.now() - began) / 1000)} s`)}`,
    );
  let frame = 0;
  const timer = setInterval(() => show(paint('cyan', SPINNER.charAt(frame++ % SPINNER.length))), 80);
  let mark = paint('yellow', '✗');
  try {
    const result = await work();
    mark = paint('green', '✓');
    return result;
  } finally {
    clearInterval(timer);
    show(mark);
    process.stdout.write('\n');
  }
}

/** How this user runs Fastr in an app. Never with npx, which would ask a registry for it if it were missing. */
export function fastrCommand(): string {
  const isGlobal = (process.env.PATH ?? '')
    .split(delimiter)
    .some((folder) => !folder.includes('node_modules') && existsSync(join(folder, 'fastr')));
  return isGlobal ? 'fastr' : 'npm run fastr --';
}

/** The command that enters `folder`. On Windows it suits both cmd.exe, which knows no single quotes, and PowerShell. */
export function cdCommand(folder: string, platform = process.platform): string {
  if (/^[\w./-]+$/.test(folder)) return `cd ${folder}`;
  if (platform !== 'win32') return `cd '${folder.replaceAll("'", "'\\''")}'`;
  // The `cd` of cmd.exe stays on its drive.
  return `${win32.isAbsolute(folder) ? 'pushd' : 'cd'} "${folder}"`;
}

/** Exits once all output has left. The app's files may have started timers, which would keep the process alive. */
export function exitWhenWritten(code?: number): void {
  process.stdout.write('', () => process.exit(code ?? process.exitCode));
}

/** Three columns, lined up. */
export function tableOf(rows: string[][]): string {
  const widthOf = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const widths = [widthOf(0), widthOf(1), 0];
  return rows.map((row) => row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  ')).join('\n');
}
