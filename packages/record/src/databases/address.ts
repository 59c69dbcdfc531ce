import { existsSync } from 'node:fs';
import { FastrError } from '#common';
import { codeOf } from '../support/errors.ts';
import type { Database, Dialect } from './database.ts';
import { withMarkedTypes } from './marked-types.ts';
import { tlsAdvice } from './tls.ts';
import { badUrl, leaveDriverSettings, takeOptions } from './url-settings.ts';

const DIALECTS = new Map<string, Dialect>([
  ['sqlite', 'sqlite'],
  ['sqlite3', 'sqlite'],
  ['postgres', 'postgres'],
  ['postgresql', 'postgres'],
  ['mysql', 'mysql'],
  ['mysql2', 'mysql'],
  ['mariadb', 'mysql'],
]);

const FORMS = 'sqlite:db/app.sqlite3, postgres://user:password@host/name or mysql://user:password@host/name';

/** A database's URL. No message made here holds its password. */
export class Address {
  readonly dialect: Dialect;
  /** SQLite's file, or the database's name on its server. */
  readonly name: string;
  /** The options of `connect` that its query sets. */
  readonly options: { pool?: number; prepare?: boolean };
  readonly #url: URL | undefined;

  constructor(given: unknown) {
    const text = typeof given === 'string' ? given.trim() : '';
    const [, scheme = '', rest = ''] = /^(\w+):(?:\/\/)?(.+)$/.exec(text) ?? [];
    const dialect = DIALECTS.get(scheme.toLowerCase());
    if (!dialect) {
      const problem = `The database's URL ${text ? 'is not one that Fastr knows' : 'is missing'}.`;
      throw new FastrError('FASTR_BAD_DATABASE_URL', problem, `Set DATABASE_URL to ${FORMS}.`);
    }
    this.dialect = dialect;
    this.#url = dialect === 'sqlite' ? undefined : parseUrl(`${dialect}://${rest}`);
    this.name = this.#url ? decodeURIComponent(this.#url.pathname.slice(1)) : sqliteFile(rest);
    this.options = this.#url ? takeOptions(this.#url.searchParams) : {};
  }

  /** The URL of another database on the same server. */
  beside(name: string): string {
    const url = new URL(this.#url as URL);
    url.pathname = `/${encodeURIComponent(name)}`;
    return url.href;
  }

  async load(prepares: boolean): Promise<Database> {
    return withMarkedTypes(await this.#driver(prepares));
  }

  /** Loads this database's driver, and no other. */
  async #driver(prepares: boolean): Promise<Database> {
    if (!this.#url) return (await import('./sqlite.ts')).sqlite(this.name);
    if (this.dialect === 'postgres') return (await import('./postgres.ts')).postgres(this.#url, prepares);
    return (await import('./mysql.ts')).mysql(this.#url, prepares);
  }

  /** Says why the first connection failed, and what to do. */
  refusal(error: unknown): FastrError {
    const code = String(codeOf(error));
    const reason = ((error as Error).message || code).replace(/\.$/, '');
    const host = (this.dialect === 'postgres' && this.#url?.searchParams.get('host')) || this.#url?.host;
    const place = this.#url ? `${this.dialect}://${host}/${this.name}` : this.name;
    const problem = `Could not connect to ${place}: ${reason}.`;
    if (code === '3D000' || code === 'ER_BAD_DB_ERROR') {
      const fix = 'Create the database; outside production, fastr db migrate does so.';
      return new FastrError('FASTR_DATABASE_MISSING', problem, fix);
    }
    const fix = this.#url
      ? (tlsAdvice(reason) ??
        'Check that the server runs, and the host, port, user and password in DATABASE_URL.')
      : 'Check that it is a SQLite file, in a folder that this user can write to.';
    return new FastrError('FASTR_CANNOT_CONNECT', problem, fix);
  }
}

/** SQLite makes any file that is missing, so a name that is misread gives an empty database and no error. */
function sqliteFile(text: string): string {
  // A folder's name may hold a question mark.
  const [, path = '', search] = /^(.*?)(?:\?(?=[\w.-]+=|[^/]*$)(.*))?$/s.exec(text) ?? [];
  const file = /(^|[\\/]):memory:$/i.test(path) ? ':memory:' : path;
  if (file !== text && existsSync(text)) {
    throw badUrl(
      `means ${file}, but there is a file with the whole name ${text}`,
      'If that holds your data, rename it and its -wal file, and write the new name. If not, delete it.',
    );
  }
  if (/^$|(^|[\\/])(~[\\/]|file:|:memory$|memory:$)/i.test(file)) {
    throw badUrl(
      'does not name a plain path',
      'Write sqlite:db/app.sqlite3, a full path, or sqlite::memory:. If a file has that very name, move it first.',
    );
  }
  const query = new URLSearchParams(search);
  takeOptions(query);
  leaveDriverSettings('sqlite', query);
  return file;
}

function parseUrl(text: string): URL {
  try {
    // Where the query names a socket the host may be left out, but a URL with a user must have one.
    const hasSocket = /[?&](host|socketPath)=/.test(text);
    const url = new URL(hasSocket ? text.replace(/^(\w+:\/\/[^/?]*@)(?=(:\d+)?[/?])/, '$1localhost') : text);
    for (const part of [url.username, url.password, url.hostname, url.pathname]) decodeURIComponent(part);
    // A password that holds # or / would end up in the parts that messages show.
    if (url.hash === '' && !url.pathname.includes('@') && (url.username || !url.search.includes('@')))
      return url;
  } catch {
    // Its error quotes the whole URL.
  }
  const fix = `Write ${FORMS}, and percent-encode any of @ / ? # % in the password.`;
  throw new FastrError('FASTR_BAD_DATABASE_URL', "The database's URL cannot be read.", fix);
}
