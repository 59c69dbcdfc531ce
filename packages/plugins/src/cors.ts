import { inspect } from 'node:util';
import { addVary, badOption, type HttpRequest, type OpenReply, type Plugin, type Reply } from 'fastr';

export interface CorsOptions {
  /** `'*'`, or origins such as `https://app.example.com`. A RegExp must match the whole origin. */
  origins: string | readonly (string | RegExp)[];
  /** The request headers that a page may set. Default: any that it asks for. */
  headers?: readonly string[];
  /** Whether a page may send cookies and read the reply. */
  credentials?: boolean;
  /** Covers this path and all under it. Default: `/`. */
  path?: string;
}

const OPTIONS = ['origins', 'headers', 'credentials', 'path'];
const ORIGIN = /^[a-z][a-z\d+.-]*:\/\/[^/\sA-Z*]+$/;
const PREFLIGHT_SECONDS = 600;

/**
 * Lets pages of other origins call the app.
 *
 * @example
 * config.plugins.push(cors({ origins: ['https://app.example.com'], path: '/api' }));
 */
export function cors(options: CorsOptions): Plugin {
  check(options);
  const origins = [options.origins].flat();
  const isForAll = origins.includes('*');
  const tests = origins.map(testOf);
  const prefix = new URL(options.path ?? '/', 'http://localhost').pathname.replace(/\/$/, '');
  const covers = ({ path }: HttpRequest): boolean => path === prefix || path.startsWith(`${prefix}/`);
  const allows = (origin: string | undefined): boolean =>
    origin !== undefined && (isForAll || tests.some((test) => test(origin)));

  return {
    name: 'cors',
    configure(config) {
      // `*` opens an API to everyone, and must not let everyone's forms act with a visitor's cookies.
      config.trustedOrigins.push(
        (origin, request) => covers(request) && allows(origin) && !(isForAll && request.headers.cookie),
      );
    },
    beforeDispatch(_app, request) {
      const isOurs = isPreflight(request) && covers(request) && allows(request.headers.origin);
      return isOurs ? preflightReply(request, options.headers) : undefined;
    },
    afterDispatch(_app, request, [, headers]) {
      if (!covers(request)) return;
      const { origin } = request.headers;
      if (!isForAll) addVary(headers, 'Origin');
      if (!isForAll && !allows(origin)) return;
      if (!isPreflight(request)) {
        headers['access-control-expose-headers'] ??= options.credentials ? namesOf(headers) : '*';
      }
      headers['access-control-allow-origin'] = isForAll ? '*' : origin;
      if (options.credentials) headers['access-control-allow-credentials'] = 'true';
    },
  };
}

function isPreflight({ method, headers }: HttpRequest): boolean {
  return method === 'OPTIONS' && headers['access-control-request-method'] !== undefined;
}

function preflightReply({ headers }: HttpRequest, allowed: readonly string[] | undefined): Reply {
  return [
    204,
    {
      'access-control-allow-methods': headers['access-control-request-method'],
      'access-control-allow-headers': allowed?.join(', ') ?? headers['access-control-request-headers'],
      'access-control-max-age': PREFLIGHT_SECONDS,
      vary: 'Access-Control-Request-Method, Access-Control-Request-Headers',
    },
    '',
  ];
}

/** With credentials, browsers take `*` for a header's name. */
function namesOf(headers: OpenReply[1]): string {
  return [...Object.keys(headers).filter((name) => name !== 'set-cookie'), 'x-request-id'].join(', ');
}

function testOf(entry: string | RegExp): (origin: string) => boolean {
  if (typeof entry === 'string') return (origin) => origin === entry;
  const whole = new RegExp(`^(?:${entry.source})$`, entry.flags.replace(/[gym]/g, ''));
  return (origin) => whole.test(origin);
}

function check(options: CorsOptions | undefined): void {
  const refuse = (name: string, value: unknown, expected: string): Error =>
    badOption(`cors() cannot take ${inspect(value)} as its ${name}.`, `Use ${expected}.`);
  const { origins, headers = [], credentials = false, path = '/' } = options ?? {};
  const unknown =
    typeof options === 'object' && Object.keys({ ...options }).find((key) => !OPTIONS.includes(key));
  if (unknown) throw badOption(`cors() has no option ${unknown}.`, `It has ${OPTIONS.join(', ')}.`);

  for (const origin of [origins].flat()) {
    if (origin === '*' || origin instanceof RegExp || (typeof origin === 'string' && ORIGIN.test(origin)))
      continue;
    throw refuse('origins', origin, "'*' or a list such as ['https://app.example.com'], with no paths");
  }
  if (!Array.isArray(headers) || !headers.every((name) => /^[\w-]+$/.test(name))) {
    throw refuse('headers', headers, "a list such as ['Content-Type', 'Authorization']");
  }
  if (typeof credentials !== 'boolean') throw refuse('credentials', credentials, 'true or false');
  if (typeof path !== 'string' || !/^\/(?!\/)[^*:?#]*$/.test(path)) {
    throw refuse('path', path, "a plain path such as '/api', which covers all under it");
  }
  if (credentials && [origins].flat().includes('*')) {
    throw badOption(
      "cors() with '*' and credentials would let any site act as your users.",
      'List the origins.',
    );
  }
}
