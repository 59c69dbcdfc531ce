import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { dirname, isAbsolute, join, normalize } from 'node:path';
import { text } from 'node:stream/consumers';
import { isFile } from '#loader';
import type { Mistake } from './mistake.ts';

const DIAGNOSTIC = /^(?:(.+?)\((\d+),(\d+)\): )?error TS(\d+): (.*(?:\n[ \t].*)*)/gm;

export interface Diagnostic extends Mistake {
  readonly code: number;
}

export interface TypeCheck {
  readonly mistakes: Mistake[];
  /** The whole path of each file that tsc read. */
  readonly files: string[];
}

/** Runs the app's own tsc. Gives undefined for an app with no tsconfig.json. */
export function checkTypes(root: string): Promise<TypeCheck> | undefined {
  return isFile(join(root, 'tsconfig.json')) ? checkProject(root) : undefined;
}

async function checkProject(root: string): Promise<TypeCheck> {
  const failure = (message: string): TypeCheck => ({
    mistakes: [{ file: 'tsconfig.json', line: undefined, message }],
    files: [],
  });
  const tsc = findTsc(root);
  if (!tsc) return failure('TypeScript is not installed. Add it with: npm install --save-dev typescript');

  const { diagnostics, output, isSuccess } = await runTsc(tsc, root, '--listFiles');
  const lines = output.split('\n');
  const isListed = (line: string): boolean => isAbsolute(line) && /\.(\w*[jt]sx?|json)$/.test(line);
  if (!isSuccess && diagnostics.length === 0)
    return failure(
      `tsc failed: ${lines
        .filter((line) => !isListed(line))
        .join('\n')
        .trim()}`,
    );
  return {
    mistakes: diagnostics.map((one) => ({ ...one, message: `${one.message} (TS${one.code})` })),
    files: lines.filter(isListed).map((file) => normalize(file)),
  };
}

export async function runTsc(
  tsc: string,
  cwd: string,
  ...flags: string[]
): Promise<{ diagnostics: Diagnostic[]; output: string; isSuccess: boolean }> {
  const child = spawn(process.execPath, [tsc, '--noEmit', '--pretty', 'false', ...flags], { cwd });
  const [printed, errors, [code]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  const output = printed.replaceAll('\r\n', '\n');
  const diagnostics = Array.from(
    output.matchAll(DIAGNOSTIC),
    ([, file = 'tsconfig.json', line, column, id, message = '']): Diagnostic => ({
      file,
      line: line ? Number(line) : undefined,
      column: Number(column ?? 1),
      code: Number(id),
      message,
    }),
  );
  return { diagnostics, output: output + errors, isSuccess: code === 0 };
}

export function findTsc(root: string): string | undefined {
  try {
    const manifest = createRequire(join(root, 'package.json')).resolve('typescript/package.json');
    return join(dirname(manifest), 'bin/tsc');
  } catch {
    return undefined;
  }
}
