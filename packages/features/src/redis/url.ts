import { isIP } from 'node:net';
import type { ConnectionOptions } from 'node:tls';
import { badOption } from 'fastr';

export interface RedisTarget {
  /** The plugin that it was given to, for messages. */
  readonly plugin: string;
  /** For ioredis, which takes each of its settings as an option. */
  readonly url: string;
  readonly tls: ConnectionOptions | undefined;
  /** For the log: it has no password. */
  readonly address: string;
  readonly database: string;
  readonly keyPrefix: string;
  readonly warnings: readonly string[];
}

// Other clients have many names for these, such as ssl_cert_reqs, sslmode and skip_verify, and ioredis knows none.
const ABOUT_TLS = /ssl|tls|cert|verif|secure|unauthorized|servername|^(ca|sni|key)(_?(file|path))?$/i;
const ABOUT_ACCESS = /^(auth|user(name)?|pass(word)?|pwd|token|db|database)$/i;
const OFF = /^(false|0|no|off|disabled?)$/i;

/** No message repeats the URL or a setting's value, since they may hold a password. */
export function readRedisUrl(
  text: string,
  given: ConnectionOptions | undefined,
  plugin: string,
): RedisTarget {
  if (!/^rediss?:\/\//.test(text) || !URL.canParse(text)) {
    throw badOption(
      `The url of ${plugin}() is not a Redis URL.`,
      'Use redis://host:6379, or rediss:// for TLS.',
    );
  }
  if (given !== undefined && (typeof given !== 'object' || given === null)) {
    throw badOption(`The tls of ${plugin}() is not an object.`, 'Write tls: { ca }, or just use rediss://.');
  }
  const url = new URL(text);
  const settings = Object.fromEntries(url.searchParams);
  const database = url.pathname.slice(1) || settings.db || '0';
  if (!/^\d+\/?$/.test(database)) {
    throw badOption(`The database in ${plugin}()'s url is not a number.`, 'Write it as redis://host:6379/1.');
  }

  const isSwitch = (name: string): boolean => /^(tls|ssl)$/i.test(name);
  const isAsked = Object.entries(settings).some(([name, value]) => isSwitch(name) && !OFF.test(value));
  const isTls = url.protocol === 'rediss:' || given !== undefined || isAsked;
  const hasLogin = url.username !== '' || url.password !== '';
  const followed: Record<string, boolean> = {
    db: Number(settings.db) === Number.parseInt(database, 10),
    username: !hasLogin,
    password: !hasLogin,
  };
  const warnings = Object.entries(settings).flatMap(([name, value]) => {
    const unused = `${plugin}() does not use the setting ${JSON.stringify(name)} in its url.`;
    if (ABOUT_ACCESS.test(name)) {
      return followed[name] ? [] : `${unused} Write redis://user:password@host:6379/database.`;
    }
    if (!ABOUT_TLS.test(name)) return [];
    if (isSwitch(name) ? OFF.test(value) !== isTls : !isTls && /^ssl.?mode$/i.test(name) && OFF.test(value))
      return [];
    if (!isTls) throw badOption(`${unused} It would connect in plain text.`, 'Use rediss://, or remove it.');
    return `${unused} It uses TLS and verifies the server; give other choices as ${plugin}({ tls: { … } }).`;
  });

  // To ioredis it is the name of a built-in set of certificates, and it would replace the options below.
  url.searchParams.delete('tls');
  const profile = settings.tls?.startsWith('RedisCloud') && { profile: settings.tls };
  // Node sends no SNI unless it is told the name, and an address is not allowed as one.
  const sni = !isIP(url.hostname.replace(/^\[|\]$/g, '')) && { servername: url.hostname };
  const tls = isTls ? { ...profile, ...sni, ...given } : undefined;
  return {
    plugin,
    url: url.href,
    tls,
    address: url.host,
    database,
    keyPrefix: settings.keyPrefix ?? '',
    warnings,
  };
}
