import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const repository = fileURLToPath(new URL('../../..', import.meta.url));
export const fastr = join(repository, 'bin/fastr.js');

const bench = join(repository, 'packages/bench');

/** An app from `fastr init`, with its settings as generated and the benchmark's routes, controllers and views. */
export function appIn(folder, hasDatabase) {
  const database = hasDatabase ? 'postgres' : 'none';
  const root = join(folder, `app-${database}`);
  if (existsSync(root)) return root;
  execFileSync(process.execPath, [fastr, 'init', root, '--database', database, '--skip-install']);
  mkdirSync(join(root, 'node_modules'));
  symlinkSync(repository, join(root, 'node_modules/fastr'));

  const copy = (from, to) => cpSync(join(bench, from), join(root, to), { recursive: true });
  copy('workload/data.js', 'lib/data.js');
  copy('workload/views', 'app/views/pages');
  copy('app/common', '.');
  if (hasDatabase) copy('app/database', '.');

  const rules = Array.from({ length: 1000 }, (_, index) => `.a${index} { margin: ${index}px; }\n`);
  mkdirSync(join(root, 'public/assets'));
  writeFileSync(join(root, 'public/assets/site.css'), rules.join('').slice(0, 20_000));
  return root;
}
