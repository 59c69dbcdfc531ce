import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { isFile } from '#boot';
import type { Mistake } from './mistake.ts';

const DIAGNOSTIC = /^(?:(.+?)\((\d+),\d+\): )?error (TS\d+): (.*(?:\n[ \t].*)*)/gm;

/** Runs the app's own tsc. Gives undefined for an app with no tsconfig.json. */
export async function checkTypes(root: string): Promise<Mistake[] | undefined> {
  if (!isFile(join(root, 'tsconfig.json'))) return undefined;
  const about = (message: string): Mistake[] => [{ file: 'tsconfig.json', line: undefined, message }];
  const tsc = findTsc(root);
  if (!tsc) return about('TypeScript is not installed. Add it with: npm install --save-dev typescript');

  const child = spawn(process.execPath, [tsc, '--noEmit', '--pretty', 'false'], { cwd: root });
  const [output, errors, [code]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  const mistakes = Array.from(
    output.replaceAll('\r\n', '\n').matchAll(DIAGNOSTIC),
    ([, file = 'tsconfig.json', line, id, message]): Mistake => ({
      file,
      line: line ? Number(line) : undefined,
      message: `${message} (${id})`,
    }),
  );
  return code !== 0 && mistakes.length === 0 ? about(`tsc failed: ${(output + errors).trim()}`) : mistakes;
}

function findTsc(root: string): string | undefined {
  try {
    const manifest = createRequire(join(root, 'package.json')).resolve('typescript/package.json');
    return join(dirname(manifest), 'bin/tsc');
  } catch {
    return undefined;
  }
}
