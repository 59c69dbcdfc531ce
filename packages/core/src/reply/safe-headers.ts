import type { Exchange } from '../exchange/exchange.ts';
import type { ReplyHeaders } from './reply.ts';

const POLICY = 'content-security-policy';
const PAGE = /^(text\/html|application\/xhtml)/i;

/** Adds the protective headers on which the app, its plugins and its middleware have said nothing. */
export function addSafeHeaders(exchange: Exchange, headers: ReplyHeaders): void {
  const { wire, runtime } = exchange;
  const given = (name: string): string => String(headers[name] ?? wire.presetHeader(name) ?? '');

  headers['x-content-type-options'] ??= 'nosniff';
  if (PAGE.test(given('content-type')) && !given('x-frame-options')) {
    const policy = given(POLICY);
    // After a comma it is a policy of its own, which browsers enforce as well.
    if (!/frame-ancestors/i.test(policy))
      headers[POLICY] = `${policy && `${policy}, `}frame-ancestors 'self'`;
  }
  if (exchange.hasReadCookies || headers['set-cookie'] !== undefined) {
    const caching = given('cache-control');
    if (!/\b(public|private|no-store|s-maxage)\b/i.test(caching))
      headers['cache-control'] = `private${caching && `, ${caching}`}`;
  }
  if (runtime.isHttpsOnly && !given('strict-transport-security'))
    headers['strict-transport-security'] = 'max-age=31536000';
}
