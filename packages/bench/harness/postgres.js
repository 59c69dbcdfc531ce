import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import pg from 'pg';
import { findProgram, freePort } from '../../../test/support/programs.js';

const DEBIAN = '/usr/lib/postgresql';
const NOBODY = 65534;
const FORTUNES = [
  'A watched build never finishes.',
  'The bug is in the last place you look, since then you stop looking.',
  'You will be asked for an estimate. Double it.',
  '<script>alert("This fortune must be escaped.");</script>',
  "Today's workaround is tomorrow's architecture.",
  'A cache & a clock will disagree at the worst moment.',
  'Someone has read the manual. It was not you.',
  '速いことは良いことだ',
  'Your backup is as good as its last restore — no better.',
  'Two hard things await you, give or take one.',
  'A small change will touch forty files.',
  'It works on your machine.',
];

/** Starts a throwaway PostgreSQL with the benchmark's tables, or gives undefined where there is none. */
export async function startPostgres(folder) {
  const versions = existsSync(DEBIAN)
    ? readdirSync(DEBIAN).map((version) => join(DEBIAN, version, 'bin'))
    : [];
  const initdb = findProgram(['initdb'], versions);
  if (!initdb) return undefined;

  const home = join(folder, 'postgres');
  mkdirSync(home);
  // PostgreSQL refuses to run as root.
  const user = process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
  if (user.uid) {
    chmodSync(folder, 0o711);
    chmodSync(home, 0o777);
  }
  const run = (program, ...args) =>
    execFileSync(join(dirname(initdb), program), ['-D', 'data', ...args], { cwd: home, ...user });
  const port = await freePort();
  run('initdb', '-U', 'bench', '-A', 'trust', '-E', 'UTF8', '--no-locale', '--no-sync');
  run('pg_ctl', 'start', '-l', 'log', '-o', `-h 127.0.0.1 -p ${port} -k ''`);

  const url = `postgres://bench@127.0.0.1:${port}/postgres`;
  const client = new pg.Client(url);
  await client.connect();
  await client.query(`
    create table worlds (id integer primary key, number integer not null);
    insert into worlds select id, id * 7919 % 10000 from generate_series(1, 10000) as id;
    create table fortunes (id serial primary key, message varchar(2048) not null);
    analyze`);
  await client.query('insert into fortunes (message) select unnest($1::text[])', [FORTUNES]);
  await client.end();
  return { url, stop: () => run('pg_ctl', 'stop', '-m', 'immediate') };
}
