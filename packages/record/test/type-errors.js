import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { makeApp, repository } from '../../../test/support/app.js';

/** The lines of `refused` that tsc refuses, and any other error as tsc words it. `header` stands above both programs. */
export function typeErrorsIn({ models, header, accepted, refused }) {
  const compilerOptions = { strict: true, module: 'nodenext', noEmit: true, skipLibCheck: true, types: [] };
  const root = makeApp({
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    'models.ts': models,
    'accepted.ts': header + accepted,
    'refused.ts': header + refused.join('\n'),
  });
  const tsc = join(repository, 'node_modules/typescript/bin/tsc');
  const { stdout } = spawnSync(process.execPath, [tsc, '--pretty', 'false'], { cwd: root, encoding: 'utf8' });
  const faults = stdout.split('\n').filter((line) => /^\S/.test(line));
  const firstLine = header.split('\n').length;
  return [
    ...new Set(faults.map((fault) => refused[/^refused\.ts\((\d+)/.exec(fault)?.[1] - firstLine] ?? fault)),
  ];
}
