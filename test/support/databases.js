// Throwaway databases. It needs no test runner, so benchmarks use it too.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  chownSync,
  copyFileSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { findProgram, freePort } from './programs.js';

const run = promisify(execFile);
const NOBODY = 65534;
// Neither server runs as root.
const user = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : {};

const DEBIAN_POSTGRES = '/usr/lib/postgresql';
const postgresFolders = existsSync(DEBIAN_POSTGRES)
  ? readdirSync(DEBIAN_POSTGRES).map((version) => join(DEBIAN_POSTGRES, version, 'bin'))
  : [];

// A server that starts deletes every temporary table in its tmpdir, so no two may share one.
const mysqlFolders = (data) => [`--datadir=${data}`, `--tmpdir=${dirname(data)}`];

const SERVERS = {
  postgres: {
    find: () => findProgram(['postgres'], postgresFolders),
    install: (program, data) => [
      join(dirname(program), 'initdb'),
      ['-D', data, '-U', 'postgres', '-A', 'trust', '-E', 'UTF8', '--no-locale', '--no-sync'],
    ],
    // A zone other than UTC, so that no test passes by luck.
    flags: (data, port) => [
      '-D',
      data,
      '-p',
      port,
      '-h',
      '127.0.0.1',
      '-k',
      dirname(data),
      '-F',
      // The racing writers' pools stay open until their file ends.
      '-N',
      '200',
      '-c',
      'timezone=Asia/Tokyo',
    ],
    tlsFlags: ({ cert, key }) => ['--ssl=on', `--ssl_cert_file=${cert}`, `--ssl_key_file=${key}`],
    url: (port, name = 'postgres') => `postgres://postgres@127.0.0.1:${port}/${name}`,
    stopSignal: 'SIGINT',
    async execute(connectionString, sql) {
      const { default: pg } = await import('pg');
      const client = new pg.Client({ connectionString }).on('error', () => {});
      await client.connect();
      await client.query(sql).finally(() => client.end());
    },
  },
  mysql: {
    // MYSQLD names another server to test against, such as MySQL's own.
    find: () => process.env.MYSQLD ?? findProgram(['mariadbd']),
    install: (program, data) =>
      program.endsWith('mariadbd')
        ? [
            findProgram(['mariadb-install-db']),
            [
              '--no-defaults',
              ...mysqlFolders(data),
              '--auth-root-authentication-method=normal',
              '--skip-test-db',
            ],
          ]
        : [program, ['--no-defaults', ...mysqlFolders(data), '--initialize-insecure']],
    flags: (data, port) => [
      ...['--no-defaults', ...mysqlFolders(data), `--socket=${data}/socket`, `--port=${port}`],
      ...['--bind-address=127.0.0.1', '--loose-mysqlx=0', '--skip-log-bin', '--default-time-zone=+09:00'],
      '--innodb-flush-log-at-trx-commit=0',
    ],
    tlsFlags: ({ cert, key }) => [`--ssl-cert=${cert}`, `--ssl-key=${key}`],
    url: (port, name = '') => `mysql://root@127.0.0.1:${port}/${name}`,
    stopSignal: 'SIGTERM',
    async execute(uri, sql) {
      const { createConnection } = await import('mysql2/promise');
      const session = await createConnection({ uri });
      await session.query(sql).finally(() => session.end());
    },
  },
};

/** Whether `'sqlite'`, `'postgres'` or `'mysql'` can be started here, for `describe.runIf`. */
export function hasDatabase(dialect) {
  return dialect === 'sqlite' || Boolean(SERVERS[dialect].find());
}

/** The options of a suite that is repeated for each database: `npm test` runs it on SQLite alone. */
export const slowUnlessSqlite = (dialect) => ({ tags: dialect === 'sqlite' ? [] : 'slow' });

/**
 * Starts a server in a temporary folder, on a free loopback port. `url` is an empty database, and `create()`
 * gives the URL of another. `stop()`, `start()` and `restart()` keep the data and the port; `remove()` ends it all.
 * On a server, `execute(url, sql)` runs a statement on a connection of its own. With `certificates`, from
 * `makeCertificates`, it offers TLS. PostgreSQL's Unix socket is in `folder`.
 */
export async function startDatabase(dialect, { certificates } = {}) {
  const folder = mkdtempSync(join(tmpdir(), `fastr-${dialect}-`));
  const server = dialect === 'sqlite' ? files(folder) : await serve(SERVERS[dialect], folder, certificates);
  let created = 0;
  const create = () => server.create(`db${++created}`);
  return {
    dialect,
    folder,
    url: await create(),
    create,
    execute: SERVERS[dialect]?.execute,
    start: server.start,
    stop: server.stop,
    restart: () => server.stop().then(server.start),
    remove: () => server.stop().then(() => rmSync(folder, { recursive: true, force: true })),
  };
}

export function hasPgBouncer() {
  return hasDatabase('postgres') && Boolean(findProgram(['pgbouncer']));
}

/** As `startDatabase('postgres')`, but its URLs lead through PgBouncer in transaction mode. `direct` goes past that. */
export async function startPgBouncer() {
  const direct = await startDatabase('postgres');
  // As the manual advises.
  await direct.execute(direct.url, "alter role postgres set lock_timeout = '5s'");
  const [port, own] = [await freePort(), new URL(direct.url).port];
  const through = (url) => url.replace(`:${own}/`, `:${port}/`);
  writeFileSync(join(direct.folder, 'users.txt'), '"postgres" ""');
  const lines = [
    ...['[databases]', `* = host=127.0.0.1 port=${own}`, '[pgbouncer]', 'pool_mode = transaction'],
    'max_client_conn = 300',
    ...['listen_addr = 127.0.0.1', `listen_port = ${port}`, 'unix_socket_dir ='],
    // Round robin, so that a client's next transaction does get another session.
    ...['auth_type = trust', 'auth_file = users.txt', 'server_round_robin = 1'],
  ];
  writeFileSync(join(direct.folder, 'pgbouncer.ini'), `${lines.join('\n')}\n`);
  const url = through(direct.url);
  const probe = () => direct.execute(url, 'select 1');
  const pooler = daemon(findProgram(['pgbouncer']), ['pgbouncer.ini'], direct.folder, 'SIGKILL', probe);
  await pooler.start();
  return {
    ...direct,
    ...pooler,
    direct,
    url,
    create: () => direct.create().then(through),
    restart: () => pooler.stop().then(pooler.start),
    remove: () => pooler.stop().then(direct.remove),
  };
}

function files(folder) {
  const nothing = async () => {};
  return { create: async (name) => `sqlite:${join(folder, name)}.sqlite3`, start: nothing, stop: nothing };
}

async function serve({ find, install, flags, tlsFlags, url, stopSignal, execute }, folder, certificates) {
  const program = find();
  const data = join(folder, 'data');
  const port = String(await freePort());
  if (user.uid) chownSync(folder, user.uid, user.gid);
  await run(...install(program, data), { cwd: folder, ...user });
  const args = flags(data, port);
  if (certificates) {
    // PostgreSQL takes only a key that is its own alone.
    const key = join(folder, 'server.key');
    copyFileSync(certificates.key, key);
    chmodSync(key, 0o600);
    if (user.uid) chownSync(key, user.uid, user.gid);
    args.push(...tlsFlags({ ...certificates, key }));
  }
  const { start, stop } = daemon(program, args, folder, stopSignal, () => execute(url(port), 'select 1'));
  async function create(name) {
    await execute(url(port), `create database ${name}`);
    return url(port, name);
  }
  await start();
  return { create, start, stop };
}

/** `start()` resolves once `probe()` does. */
function daemon(program, args, cwd, stopSignal, probe) {
  let child;
  const isRunning = () => child.exitCode === null && child.signalCode === null;
  const kill = () => child.kill(stopSignal);
  async function start() {
    let output = '';
    child = spawn(program, args, { cwd, ...user, stdio: ['ignore', 'ignore', 'pipe'] });
    child.stderr.on('data', (text) => {
      output = (output + text).slice(-4000);
    });
    process.once('exit', kill);
    for (;;) {
      if (!isRunning()) throw new Error(`${program} exited:\n${output}`);
      try {
        return await probe();
      } catch {
        await sleep(50);
      }
    }
  }
  async function stop() {
    process.off('exit', kill);
    if (isRunning() && kill()) await once(child, 'exit');
  }
  return { start, stop };
}
