// What a server needs before it may start outside development and tests.
import { FastrError } from '#common';
import { isWholeUrl } from '../handler/helpers.ts';
import { isLocal, secretsOf } from './config.ts';
import type { LoadedPlugin } from './plugins.ts';
import type { Config } from './types.ts';

const SHORTEST_SECRET = 32;
const MAKE_SECRET = 'the output of: openssl rand -hex 32';

export function isHttpsOnly(config: Config): boolean {
  return !isLocal(config) && /^\s*https:/i.test(config.url ?? '');
}

/** Names all that is missing at once, so that a first deploy takes two tries at most. */
export function requireSettings(
  config: Config,
  plugins: readonly LoadedPlugin[],
  servesPlainHttp: boolean,
): void {
  if (isLocal(config)) return;
  const [secret] = secretsOf(config);
  const url = config.url?.trim();
  const missing = [
    secret === undefined && `FASTR_SECRET is not set. It encrypts sessions: use ${MAKE_SECRET}`,
    secret !== undefined &&
      secret.length < SHORTEST_SECRET &&
      `FASTR_SECRET is short enough to guess. Put a new one and a comma before it, from ${MAKE_SECRET}`,
    url && !isWholeUrl(url) && 'APP_URL is no whole URL. Write it as https://example.com.',
    servesPlainHttp &&
      isHttpsOnly(config) &&
      config.trustProxy.length === 0 &&
      'TRUST_PROXY is not set. APP_URL is https and this server speaks plain HTTP, so a proxy is in front: give its address or range, such as loopback or 10.0.0.0/8, there or in config.trustProxy.',
    ...plugins.flatMap(({ plugin }) => plugin.missingSettings?.(config) ?? []),
  ].filter(Boolean);
  if (missing.length === 0) return;
  throw new FastrError(
    'FASTR_MISSING_SETTINGS',
    `The app cannot start in ${config.env} without these settings.`,
    `Put them in the environment or in .env:${missing.map((line) => `\n  - ${line}`).join('')}`,
  );
}
