import { randomBytes } from 'node:crypto';
import { badValue, checkOptions, FastrError, isObject, suggest, toMilliseconds } from '#common';
import { isLogLevel, LOG_LEVELS, type LogLevel } from '#log';
import { MemoryHub } from '../channels/memory-hub.ts';
import { formatCookie } from '../http/cookies.ts';
import { isPublic } from '../reply/static-files.ts';
import { DEFAULT_LIMITS, DEFAULT_TIMEOUTS, resolveLimits, resolveTimeouts } from '../support/limits.ts';
import type { Config } from './types.ts';

type Settings = (config: Config) => unknown;

const isList = (value: unknown, isItem: (item: unknown) => boolean): boolean =>
  Array.isArray(value) && value.every(isItem);
const isString = (value: unknown): boolean => typeof value === 'string';
const isOrigin = (value: unknown): boolean =>
  typeof value === 'function' ||
  (typeof value === 'string' && /^[a-z][a-z\d+.-]*:\/\/[^/\sA-Z*]+$/.test(value));

/** For each setting, its test and what to use instead of a value that fails it. */
const RULES: Record<keyof Config, [test: (value: unknown) => boolean, expected: string]> = {
  root: [isString, 'the root that createApp was given'],
  env: [isString, "a name such as 'production'"],
  secret: [(value) => value === undefined || isString(value), 'a string'],
  url: [(value) => value === undefined || isString(value), "a string such as 'https://example.com'"],
  logLevel: [isLogLevel, `one of ${LOG_LEVELS.join(', ')} (LOG_LEVEL sets it too)`],
  cacheTemplates: [(value) => typeof value === 'boolean', 'true or false'],
  plugins: [Array.isArray, 'a list of plugins'],
  helpers: [isObject, 'an object of functions'],
  engines: [
    (value) =>
      isObject(value) &&
      isList(Object.values(value), (engine) => typeof Object(engine).compile === 'function'),
    '{ extension: { compile(source, file) } }',
  ],
  errorLayout: [
    (value) => value === false || isString(value),
    "a layout's name such as 'application', or false",
  ],
  publicLinks: [
    (value) => isList(value, (name) => isString(name) && isPublic(String(name).split('/'))),
    "a list of paths inside public/, such as ['uploads']",
  ],
  trustProxy: [(value) => isList(value, isString), "a list of addresses or ranges, such as ['loopback']"],
  trustedOrigins: [
    (value) => isList(value, isOrigin),
    "a list such as ['https://app.example.com'], with no paths",
  ],
  allowedHosts: [(value) => isList(value, isString), "a list such as ['myapp.test']"],
  session: [isObject, 'an object'],
  channels: [
    (value) => ['publish', 'listen', 'history'].every((name) => typeof Object(value)[name] === 'function'),
    'an object with publish, listen and history, or the redis() plugin',
  ],
  strayErrors: [(value) => value === 'contain' || value === 'exit', "'contain' or 'exit'"],
  formatError: [(value) => value === undefined || typeof value === 'function', '(problem, request) => reply'],
  healthPath: [
    (value) => value === false || /^\/[^:*?#]*$/.test(String(value)),
    "a path such as '/up', or false",
  ],
  limits: [isObject, 'an object'],
  timeouts: [isObject, 'an object'],
};

const DEFAULT_SESSION = { name: 'fastr_session', maxAge: '30d', sameSite: 'lax', domain: undefined } as const;

/**
 * Declares an app's settings, as the default export of `app/config/settings.ts`.
 *
 * @example
 * export default settings((config) => {
 *   config.limits.body = '5mb';
 * });
 */
export function settings(configure: Settings): Settings {
  return configure;
}

export function defaultConfig(root: string, env: string): Config {
  return {
    root,
    env,
    secret: process.env.FASTR_SECRET,
    url: process.env.APP_URL,
    logLevel: (process.env.LOG_LEVEL?.toLowerCase() || 'info') as LogLevel,
    cacheTemplates: env !== 'development',
    plugins: [],
    helpers: {},
    engines: {},
    errorLayout: 'application',
    publicLinks: [],
    trustProxy: listIn(process.env.TRUST_PROXY),
    trustedOrigins: [],
    allowedHosts: [],
    session: { ...DEFAULT_SESSION },
    channels: new MemoryHub(),
    strayErrors: 'contain',
    formatError: undefined,
    healthPath: '/up',
    limits: { ...DEFAULT_LIMITS },
    timeouts: { ...DEFAULT_TIMEOUTS },
  };
}

/** Refuses unknown settings and bad values, and puts back the defaults of a group that was replaced in part. */
export function checkConfig(config: Config): void {
  for (const [name, value] of Object.entries(config)) {
    if (!Object.hasOwn(RULES, name)) {
      throw new FastrError(
        'FASTR_UNKNOWN_SETTING',
        `There is no setting ${name}.`,
        suggest(name, Object.keys(RULES)),
      );
    }
    const [test, expected] = RULES[name as keyof Config];
    if (!test(value)) throw badValue(`config.${name}`, value, expected);
  }
  resolveLimits(config.limits);
  resolveTimeouts(config.timeouts);
  checkOptions('config.session', config.session, Object.keys(DEFAULT_SESSION));
  config.limits = { ...DEFAULT_LIMITS, ...config.limits };
  config.timeouts = { ...DEFAULT_TIMEOUTS, ...config.timeouts };
  config.session = { ...DEFAULT_SESSION, ...config.session };

  const { name, ...options } = config.session;
  toMilliseconds(options.maxAge, 'config.session.maxAge');
  try {
    formatCookie(name, '', options, false);
  } catch (error) {
    throw badValue('config.session', config.session, `what a cookie allows (${(error as Error).message})`);
  }
}

export function isLocal({ env }: Pick<Config, 'env'>): boolean {
  return env === 'development' || env === 'test';
}

/** In development and tests, an app with no secret gets one that lasts as long as the process. */
export function secretsOf(config: Config): string[] {
  const secrets = listIn(config.secret);
  return secrets.length === 0 && isLocal(config) ? [randomBytes(32).toString('hex')] : secrets;
}

function listIn(text = ''): string[] {
  return text
    .split(',')
    .map((one) => one.trim())
    .filter(Boolean);
}
