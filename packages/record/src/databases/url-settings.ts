// The query of a database's URL, apart from TLS. A driver drops what it does not know, however much that changes.
import { FastrError } from '#common';
import type { Dialect } from './database.ts';

const ANY = /^/;
const MILLISECONDS = /^\d+$/;

/** What each driver reads as it is meant, by its exact name. Its other settings would change what models read. */
const OF_DRIVER: Record<Dialect, Record<string, RegExp>> = {
  sqlite: {},
  postgres: {
    ...anyValue('host port user password options application_name fallback_application_name'),
    // `pg` would read 30s as 30.
    statement_timeout: MILLISECONDS,
    lock_timeout: MILLISECONDS,
    idle_in_transaction_session_timeout: MILLISECONDS,
  },
  mysql:
    anyValue(`socketPath localAddress compress connectAttributes enableKeepAlive keepAliveInitialDelay insecureAuth
    password1 password2 password3 enableCleartextPlugin allowPublicKeyRetrieval serverPublicKey maxAllowedPacket disableEval`),
};

/** Settings as `fold` writes them, which tune another client or ask for what Fastr does anyway. */
const NEEDLESS = [
  /^((connect|pool|socket|busy|idle|checkout)?timeout|keepalives\w*|(auto)?reconnect|poolmode|serverversion|supa)=/,
  /^(parsetime|useunicode|multiplestatements|datestrings|supportbignumbers|foreignkeys|sslsni)=(true|1|on)$/,
  /^(charset|(client|character)?encoding|collation)=(utf8|unicode)/,
  /^((server)?timezone|loc)=(utc|z|00:00)$/,
  /^(schema=public|mode=rwc|journalmode=wal|targetsessionattrs=any)$/,
  /^\w*(ssl|tls|encrypt|certificate|gssenc|channelbinding)\w*=(|0|false|no|off|disabled?|allow|prefer)$/,
];

const FIXES: [RegExp, string][] = [
  [
    /schema|searchpath/,
    'Leave it out to use the default schema. For another on PostgreSQL, write options=-c%20search_path=NAME.',
  ],
  [/ssl|tls|encrypt|certificate/, 'Leave it out. To check the server, write sslmode=verify-full.'],
  [/^querytimeout$/, 'Set statementTimeout in database() instead.'],
  [/timeout$/, 'Write a number of milliseconds or, unless this is PostgreSQL, leave it out.'],
  [
    /^(host|port|user(name)?|password|db(name)?|database)$/,
    'Write it in its place: user:password@host:port/name.',
  ],
  [/socket/, 'Name a socket with host=FOLDER on PostgreSQL, and socketPath=FILE on MySQL.'],
];

/** Removes from `query` what stands for an option of `connect`. */
export function takeOptions(query: URLSearchParams): { pool?: number; prepare?: boolean } {
  const options: { pool?: number; prepare?: boolean } = {};
  for (const [name, value] of [...query]) {
    const setting = `${fold(name)}=${value.toLowerCase()}`;
    if (/^(pool|connectionlimit|poolmaxconns)=[1-9]\d*$/.test(setting)) options.pool = Number(value);
    else if (/^(pgbouncer=true|prepare(dstatements)?=false)$/.test(setting)) options.prepare = false;
    else if (!/^(pgbouncer=false|prepare(dstatements)?=true)$/.test(setting)) continue;
    query.delete(name, value);
  }
  return options;
}

/** Leaves in `query` only what its driver honours, and refuses any other setting that asks for something. */
export function leaveDriverSettings(dialect: Dialect, query: URLSearchParams): void {
  const known = OF_DRIVER[dialect];
  for (const [name, value] of [...query]) {
    if (Object.hasOwn(known, name) && known[name]?.test(value)) continue;
    if (!NEEDLESS.some((pattern) => pattern.test(`${fold(name)}=${fold(value)}`))) {
      const [, fix = 'Correct it, or leave it out.'] = FIXES.find(([of]) => of.test(fold(name))) ?? [];
      throw badUrl(`has a setting ${name} that Fastr cannot honour`, fix);
    }
    query.delete(name, value);
  }
}

/** Clients differ in letter case, and in what they put between words. */
export function fold(text: string): string {
  return text.toLowerCase().replace(/[-_\s]/g, '');
}

export function badUrl(problem: string, fix: string): FastrError {
  return new FastrError('FASTR_BAD_DATABASE_URL', `The database's URL ${problem}.`, fix);
}

function anyValue(names: string): Record<string, RegExp> {
  return Object.fromEntries(names.split(/\s+/).map((name) => [name, ANY]));
}
