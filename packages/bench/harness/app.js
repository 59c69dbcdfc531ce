import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const repository = fileURLToPath(new URL('../../..', import.meta.url));
export const fastr = join(repository, 'bin/fastr.js');

const bench = join(repository, 'packages/bench');

/**
 * An app from `fastr init`, with its settings as generated. The kinds `plain`, `sqlite` and `postgres` get the
 * benchmark's routes, controllers and views. `notes` has only generated code: accounts and an owned scaffold.
 * So has `posts`: one scaffold, with no records.
 */
export function appIn(folder, kind = 'plain', postgresUrl = undefined) {
  const root = join(folder, `app-${kind}`);
  const sqliteUrl = `sqlite:${join(root, 'db/bench.sqlite3')}`;
  const databaseUrl = {
    plain: undefined,
    postgres: postgresUrl,
    sqlite: sqliteUrl,
    notes: sqliteUrl,
    posts: sqliteUrl,
  }[kind];
  if (existsSync(root)) return { root, databaseUrl };

  const database = { plain: 'none', notes: 'sqlite', posts: 'sqlite' }[kind] ?? kind;
  execFileSync(process.execPath, [fastr, 'init', root, '--database', database, '--skip-install']);
  mkdirSync(join(root, 'node_modules'));
  symlinkSync(repository, join(root, 'node_modules/fastr'));
  symlinkSync(join(repository, 'node_modules/zod'), join(root, 'node_modules/zod'));

  const env = { ...process.env, DATABASE_URL: databaseUrl };
  const run = (command) => execFileSync(process.execPath, [fastr, ...command.split(' ')], { cwd: root, env });
  const copy = (from, to) => cpSync(join(bench, from), join(root, to), { recursive: true });
  copy('workload/data.js', 'lib/data.js');
  if (kind === 'notes') {
    run('generate auth');
    run('generate scaffold Note title body:text done:boolean --owned');
    copy('app/notes', '.');
  } else if (kind === 'posts') {
    run('generate scaffold Post title body:text published:boolean');
    run('db migrate');
    return { root, databaseUrl };
  } else {
    copy('workload/views', 'app/views/pages');
    copy('app/common', '.');
    if (databaseUrl) copy('app/database', '.');
    const rules = Array.from({ length: 1000 }, (_, index) => `.a${index} { margin: ${index}px; }\n`);
    mkdirSync(join(root, 'public/assets'));
    writeFileSync(join(root, 'public/assets/site.css'), rules.join('').slice(0, 20_000));
  }
  if (databaseUrl) for (const command of ['db migrate', 'db seed']) run(command);
  return { root, databaseUrl };
}
