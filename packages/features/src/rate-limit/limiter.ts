import { createHash } from 'node:crypto';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import {
  type Action,
  badValue,
  type Controller,
  currentApp,
  FastrError,
  HttpError,
  type HttpRequest,
} from 'fastr';
import { clientOf } from './client.ts';
import { countHit } from './counters.ts';

export { forgetCounts } from './counters.ts';

export interface Limit<T> {
  readonly to: number;
  readonly windowMs: number;
  readonly by: ((handler: T, client: string) => unknown) | undefined;
  readonly name: string | undefined;
}

/** The unnamed limits that a request has met, by what tells them apart. */
const met = new WeakMap<HttpRequest, Map<string, object[]>>();

export async function enforce<T extends Controller | Action>(limit: Limit<T>, handler: T): Promise<void> {
  const { request } = handler;
  const scope = limit.name ?? ownScope(limit, request);
  const client = clientOf(request);
  const who = limit.by ? await limit.by(handler, client) : client;
  if (who === undefined || who === null) return;
  if (!isKey(who)) {
    throw new FastrError(
      'FASTR_BAD_VALUE',
      `The by of a rate limit gave ${inspect(who, { depth: -1 })}.`,
      "Give text or a number, such as controller.param('email'), or undefined for a request that is not counted.",
    );
  }

  const key = keyOf(scope, limit.windowMs, String(who));
  const { hits, leftMs } = await countHit(request.app, key, limit.to, limit.windowMs);
  if (hits <= limit.to) return;
  const seconds = Math.max(1, Math.ceil(leftMs / 1000));
  throw new HttpError(429, `Too many requests. Try again ${inWords(seconds)}.`, {
    headers: { 'Retry-After': seconds },
  });
}

/** `origin` has the stack of where the limit was made, which tells an unnamed one from the others in every process. */
export async function allows<T>(limit: Limit<T>, origin: { stack?: string }, who: unknown): Promise<boolean> {
  if (!isKey(who))
    throw badValue("The key of a rate limit's allows", who, 'text or a number, such as user.id');
  const app = currentApp();
  // From the app's root, since each release has a folder of its own.
  const { root } = app.config;
  const place = origin.stack?.split('\n')[1]?.replace(pathToFileURL(root).href, '').replace(root, '');
  const key = keyOf(limit.name ?? [place, limit.to], limit.windowMs, String(who));
  return (await countHit(app, key, limit.to, limit.windowMs)).hits <= limit.to;
}

function isKey(who: unknown): boolean {
  return ['string', 'number', 'bigint'].includes(typeof who);
}

/** What tells a limit from the others of its action, alike in every process. Twins differ by their order. */
function ownScope<T>(limit: Limit<T>, request: HttpRequest): unknown[] {
  const terms = [limit.to, limit.windowMs, String(limit.by ?? '')];
  const all = met.get(request) ?? new Map<string, object[]>();
  const twins = all.get(terms.join()) ?? [];
  if (!twins.includes(limit)) twins.push(limit);
  met.set(request, all.set(terms.join(), twins));
  return [request.route?.to, ...terms, twins.indexOf(limit)];
}

/** Format 1, which docs/formats.md describes. Hex, since MySQL compares text without its case. */
function keyOf(scope: unknown, windowMs: number, who: string): string {
  const digest = createHash('sha256').update(JSON.stringify([scope, windowMs / 1000, who]));
  return `1:${digest.digest('hex').slice(0, 32)}`;
}

function inWords(seconds: number): string {
  const units = [
    ['day', 86_400],
    ['hour', 3600],
    ['minute', 60],
  ] as const;
  const [unit, size] = units.find(([, size]) => seconds > 1.5 * size) ?? ['second', 1];
  const count = Math.ceil(seconds / size);
  return `in ${count} ${unit}${count === 1 ? '' : 's'}`;
}
