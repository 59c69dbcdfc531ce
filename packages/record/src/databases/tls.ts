// What a URL's query asks of TLS. Hosts write it in many clients' spellings, and a driver drops all but its own.
import { readFileSync } from 'node:fs';
import { isIP } from 'node:net';
import type { SslOptions } from 'mysql2/promise';
import { FastrError } from '#common';

const [PLAIN, PREFERRED, ENCRYPTED, SIGNED, VERIFIED] = [0, 1, 2, 3, 4];

const either = (level: number): Record<string, number> => ({
  ...{ true: level, 1: level, yes: level, on: level },
  ...{ false: PLAIN, 0: PLAIN, no: PLAIN, off: PLAIN },
});
const MODES = {
  ...either(VERIFIED),
  ...{ disable: PLAIN, disabled: PLAIN, none: PLAIN, allow: PLAIN, prefer: PREFERRED, preferred: PREFERRED },
  ...{
    require: ENCRYPTED,
    required: ENCRYPTED,
    noverify: ENCRYPTED,
    skipverify: ENCRYPTED,
    trust: ENCRYPTED,
  },
  ...{ verifyca: SIGNED, verifyfull: VERIFIED, verifyidentity: VERIFIED },
};

/** What each value of each setting asks for, all as `fold` writes them. */
const LEVELS: Record<string, Record<string, number>> = {
  sslmode: MODES,
  ssl: MODES,
  tls: MODES,
  sslaccept: { strict: VERIFIED, acceptinvalidcerts: ENCRYPTED },
  usessl: either(ENCRYPTED),
  requiressl: either(ENCRYPTED),
  verifyservercertificate: either(SIGNED),
  sslverifycert: either(SIGNED),
  sslverifyservercert: either(VERIFIED),
  sslverifyidentity: either(VERIFIED),
};
const FILES: Record<string, 'ca' | 'cert' | 'key'> = {
  sslrootcert: 'ca',
  sslca: 'ca',
  sslcert: 'cert',
  sslkey: 'key',
};

const OF_ENCRYPTION = /ssl|tls|encrypt|certificate|gssenc/;
const OF_TRUST = /^(channelbinding|requireauth|requirepeer|targetsessionattrs)$/;
const ASKS_NOTHING = /^(|0|false|no|off|disabled?|allow|prefer|any)$/;

interface Demands {
  /** The most that any setting asks for. */
  level: number;
  readonly files: { ca?: string; cert?: string; key?: string };
  /** The names of the settings of safety that Fastr cannot honour. */
  readonly unmet: string[];
}

/** Options for `pg`, whose own settings keep the meaning that it gives them. */
export function postgresSecurity(given: URL): { connectionString: string; enableChannelBinding: boolean } {
  const url = new URL(given);
  const query = url.searchParams;
  const { level, files, unmet } = takeDemands(
    query,
    (name, value) => /^ssl(|mode|cert|key|rootcert|negotiation)$/.test(name) && value !== 'system',
  );
  if (files.ca) query.set('sslrootcert', files.ca);
  if (files.cert) query.set('sslcert', files.cert);
  if (files.key) query.set('sslkey', files.key);
  const isEncrypted = (): boolean => {
    const own = ['sslmode', 'sslrootcert', 'sslcert', 'ssl'].map((name) => query.get(name)).find(Boolean);
    return !/^(disable|0|)$/.test(own ?? process.env.PGSSLMODE ?? '');
  };
  if (level >= SIGNED) query.set('sslmode', 'verify-full');
  else if (level === ENCRYPTED && !isEncrypted()) query.set('sslmode', 'no-verify');
  report(unmet, isEncrypted());
  return { connectionString: url.href, enableChannelBinding: query.get('channel_binding') === 'require' };
}

/** Options for `mysql2`. With `isOptional`, a server that has no TLS will do. */
export function mysqlSecurity(
  given: URL,
  profileNamed: (name: string) => SslOptions,
): { uri: string; ssl: SslOptions | undefined; isOptional: boolean } {
  const url = new URL(given);
  const query = url.searchParams;
  // The driver's own form: its options as JSON, or the name of a set of authorities.
  const isOwn = (name: string, value: string): boolean =>
    name === 'ssl' && !/^(null)?$/.test(value) && !Object.hasOwn(MODES, fold(value));
  const { level, files, unmet } = takeDemands(query, isOwn);
  const own = query.get('ssl');
  query.delete('ssl');
  // With no key, `sslcert` is the authority's, as Prisma writes it.
  const paths = Object.entries(files.key ? files : { ca: files.ca ?? files.cert }).filter(([, path]) => path);
  const isEncrypted = own !== null || paths.length > 0 || level > PLAIN;
  const isOptional = own === null && paths.length === 0 && level === PREFERRED;
  report(unmet, isEncrypted && !isOptional);
  if (!isEncrypted) return { uri: url.href, ssl: undefined, isOptional };
  if (level === VERIFIED && isIP(url.hostname.replace(/[[\]]/g, ''))) {
    const fix = "Write the server's name as the host, or ask for sslmode=verify-ca.";
    throw badUrl('asks to verify the host, which mysql2 cannot do for an IP address', fix);
  }
  const ssl: SslOptions = own === null ? { rejectUnauthorized: false } : { ...ownOptions(own, profileNamed) };
  Object.assign(ssl, Object.fromEntries(paths.map(([use, path]) => [use, readPem(path as string)])));
  if (level >= SIGNED || (own === null && ssl.ca)) ssl.rejectUnauthorized = true;
  if (level === VERIFIED) ssl.verifyIdentity = true;
  return { uri: url.href, ssl, isOptional };
}

/** The fix, if `reason` is a failure of TLS. `mysql2` keeps no code of one. */
export function tlsAdvice(reason: string): string | undefined {
  if (/altnames|cert's CN/.test(reason)) return 'Write the host in DATABASE_URL as its certificate names it.';
  if (/self.signed|unable to (verify|get)/.test(reason)) {
    return "Save the certificate of the server's authority, and add sslrootcert=/path/to/ca.pem to DATABASE_URL.";
  }
  if (/does not support (SSL|secure)/.test(reason)) {
    return 'DATABASE_URL asks for TLS. Turn it on at the server or, on a network that you trust, write sslmode=disable.';
  }
  return undefined;
}

/** Removes from `query` the settings that it understands, but for those that are the driver's own. */
function takeDemands(query: URLSearchParams, isOwn: (name: string, value: string) => boolean): Demands {
  const demands: Demands = { level: PLAIN, files: {}, unmet: [] };
  for (const [name, value] of [...query]) {
    if (isOwn(name, value)) continue;
    const [key, choice] = [fold(name), fold(value)];
    const use = Object.hasOwn(FILES, key) && FILES[key];
    const levels = Object.hasOwn(LEVELS, key) && LEVELS[key];
    if (use === 'ca' && value === 'system') demands.level = VERIFIED;
    else if (use) demands.files[use] = value;
    else if (levels && Object.hasOwn(levels, choice))
      demands.level = Math.max(demands.level, levels[choice] as number);
    else if (!(levels && /^(null)?$/.test(choice))) {
      if ((OF_ENCRYPTION.test(key) || OF_TRUST.test(key)) && !ASKS_NOTHING.test(choice))
        demands.unmet.push(name);
      continue;
    }
    query.delete(name, value);
  }
  return demands;
}

/** What would otherwise go in plain text is refused. The rest still connects, as such a URL always has. */
function report(unmet: readonly string[], isEncrypted: boolean): void {
  for (const name of unmet) {
    if (!isEncrypted && OF_ENCRYPTION.test(fold(name))) {
      const fix = 'Write sslmode=verify-full in its place or, for plain text, leave it out.';
      throw badUrl(`has a setting ${name} that Fastr cannot honour`, fix);
    }
    const warning = `The database's URL has a setting ${name} that Fastr cannot enforce. Leave it out, or have the server enforce it.`;
    process.emitWarning(warning, { code: 'FASTR_BAD_DATABASE_URL' });
  }
}

function ownOptions(text: string, profileNamed: (name: string) => SslOptions): SslOptions {
  try {
    return /^\s*\{/.test(text) ? JSON.parse(text) : profileNamed(text.replace(/^"(.*)"$/, '$1'));
  } catch {
    // Its error could quote a key.
    throw badUrl('has a setting ssl that cannot be read', 'Write sslmode=verify-full in its place.');
  }
}

function readPem(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch (error) {
    throw badUrl(`names a file that cannot be read (${(error as Error).message})`, 'Give its full path.');
  }
}

function fold(text: string): string {
  return text.toLowerCase().replace(/[-_\s]/g, '');
}

function badUrl(problem: string, fix: string): FastrError {
  return new FastrError('FASTR_BAD_DATABASE_URL', `The database's URL ${problem}.`, fix);
}
