// What a URL's query asks of TLS. Hosts write it in many clients' spellings, and a driver drops all but its own.
import { readFileSync } from 'node:fs';
import { isIP } from 'node:net';
import type { ConnectionOptions } from 'node:tls';
import type { SslOptions } from 'mysql2/promise';
import { badUrl, fold, leaveDriverSettings } from './url-settings.ts';

const [UNSAID, PLAIN, PREFERRED, ENCRYPTED, SIGNED, VERIFIED] = [0, 1, 2, 3, 4, 5];

const either = (level: number, otherwise = UNSAID): Record<string, number> => ({
  ...{ true: level, 1: level, yes: level, on: level },
  ...{ false: otherwise, 0: otherwise, no: otherwise, off: otherwise },
});
const MODES = {
  ...either(VERIFIED, PLAIN),
  ...{
    disable: PLAIN,
    disabled: PLAIN,
    none: PLAIN,
    allow: PREFERRED,
    prefer: PREFERRED,
    preferred: PREFERRED,
  },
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
  usessl: either(ENCRYPTED, PLAIN),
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

// Also a socket's folder, and no host at all.
const THIS_MACHINE = /^(localhost|127(\.\d+){3}|::1|\/.*|)$/i;

interface Demands {
  /** The most that any setting asks for. */
  level: number;
  readonly files: { ca?: string; cert?: string; key?: string };
}

/** With `isOptional`, a server that has no TLS will do. */
interface Security<Options> {
  /** With only the settings that are the driver's. */
  readonly url: string;
  readonly ssl: Options | undefined;
  readonly isOptional: boolean;
}

interface PostgresSecurity extends Security<ConnectionOptions> {
  readonly isBound: boolean;
  /** `pg` refuses any other. */
  readonly sslnegotiation: 'postgres' | 'direct';
}

/** Options for `pg`, which gets none of the URL's own: it takes any value that it does not know for a yes. */
export function postgresSecurity(given: URL): PostgresSecurity {
  const url = new URL(given);
  const query = url.searchParams;
  const take = (name: string): string => {
    const value = query.get(name) ?? '';
    query.delete(name);
    return fold(value);
  };
  const isLikeLibpq = take('uselibpqcompat') === 'true';
  const isBound = fold(query.get('channel_binding') ?? '') === 'require' && Boolean(take('channel_binding'));
  const sslnegotiation = take('sslnegotiation') as 'postgres' | 'direct';
  let mode = fold(query.get('sslmode') ?? '');
  let { level, files } = takeDemands(query);
  leaveDriverSettings('postgres', query);
  if (level === UNSAID && (files.ca || files.cert || sslnegotiation === 'direct')) level = VERIFIED;
  if (level === UNSAID) {
    mode = fold(process.env.PGSSLMODE ?? '');
    level = takeDemands(new URLSearchParams({ sslmode: mode })).level;
  }
  // As in `pg`, these check all that verify-full does.
  if (!isLikeLibpq && /^(prefer|require)$/.test(mode)) level = VERIFIED;
  if (isBound) level = Math.max(level, ENCRYPTED);
  const host = query.get('host') || hostOf(url) || process.env.PGHOST || '';
  if (level === UNSAID) level = THIS_MACHINE.test(host) ? PLAIN : PREFERRED;
  const ssl: ConnectionOptions = {
    ...readFiles(level === PLAIN ? {} : files),
    // Before 8.23.1, `pg` checks the certificate of an IP address against the name localhost.
    ...(isIP(host) && { host }),
    rejectUnauthorized: level >= SIGNED || (Boolean(files.ca) && mode !== 'noverify'),
    ...(isLikeLibpq && files.ca && level < VERIFIED && { checkServerIdentity: () => undefined }),
  };
  const isOptional = level === PREFERRED && !files.ca;
  return { url: url.href, ssl: level === PLAIN ? undefined : ssl, isOptional, isBound, sslnegotiation };
}

/** Options for `mysql2`. */
export function mysqlSecurity(given: URL, profileNamed: (name: string) => SslOptions): Security<SslOptions> {
  const url = new URL(given);
  const query = url.searchParams;
  const { level, files } = takeDemands(query);
  // What is left of it is the driver's own form: its options as JSON, or the name of a set of authorities.
  const own = query.get('ssl');
  query.delete('ssl');
  leaveDriverSettings('mysql', query);
  // With no key, `sslcert` is the authority's, as Prisma writes it.
  const pems = readFiles(files.key ? files : { ca: files.ca ?? files.cert });
  const isRequired = own !== null || Object.keys(pems).length > 0 || level > PREFERRED;
  const isRemote = !query.has('socketPath') && !THIS_MACHINE.test(hostOf(url));
  const isOptional = !isRequired && (level === PREFERRED || (level === UNSAID && isRemote));
  if (!isRequired && !isOptional) return { url: url.href, ssl: undefined, isOptional };
  if (level === VERIFIED && isIP(hostOf(url))) {
    const fix = "Write the server's name as the host, or ask for sslmode=verify-ca.";
    throw badUrl('asks to verify the host, which mysql2 cannot do for an IP address', fix);
  }
  const ssl: SslOptions = own === null ? { rejectUnauthorized: false } : { ...ownOptions(own, profileNamed) };
  Object.assign(ssl, pems);
  if (level >= SIGNED || (own === null && ssl.ca)) ssl.rejectUnauthorized = true;
  if (level === VERIFIED) ssl.verifyIdentity = true;
  return { url: url.href, ssl, isOptional };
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
  if (/SSL routines|pg_hba.*SSL (on|encryption)/.test(reason)) {
    return 'Have the server accept TLS from this user or, on a network that you trust, write sslmode=disable in DATABASE_URL.';
  }
  if (/no channel binding/.test(reason)) {
    return 'Give the user a scram-sha-256 password, or write sslmode=verify-full in place of channel_binding=require.';
  }
  return undefined;
}

/** Removes from `query` the settings that it understands. */
function takeDemands(query: URLSearchParams): Demands {
  const demands: Demands = { level: UNSAID, files: {} };
  for (const [name, value] of [...query]) {
    const [key, choice] = [fold(name), fold(value)];
    const use = Object.hasOwn(FILES, key) && FILES[key];
    const levels = Object.hasOwn(LEVELS, key) && LEVELS[key];
    if (use === 'ca' && value === 'system') demands.level = VERIFIED;
    else if (use) demands.files[use] = value;
    else if (levels && Object.hasOwn(levels, choice))
      demands.level = Math.max(demands.level, levels[choice] as number);
    else if (!(levels && /^(null)?$/.test(choice))) continue;
    query.delete(name, value);
  }
  return demands;
}

function hostOf(url: URL): string {
  return decodeURIComponent(url.hostname).replace(/^\[(.*)\]$/, '$1');
}

function ownOptions(text: string, profileNamed: (name: string) => SslOptions): SslOptions {
  try {
    return /^\s*\{/.test(text) ? JSON.parse(text) : profileNamed(text.replace(/^"(.*)"$/, '$1'));
  } catch {
    // Its error could quote a key.
    throw badUrl('has a setting ssl that cannot be read', 'Write sslmode=verify-full in its place.');
  }
}

function readFiles(files: Demands['files']): Demands['files'] {
  const named = Object.entries(files).filter(([, path]) => path);
  try {
    return Object.fromEntries(named.map(([use, path]) => [use, readFileSync(path, 'utf8')]));
  } catch (error) {
    throw badUrl(`names a file that cannot be read (${(error as Error).message})`, 'Give its full path.');
  }
}
