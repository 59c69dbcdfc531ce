import type { IncomingMessage, ServerResponse } from 'node:http';
import { type App, addVary, badOption, type HttpRequest, type Plugin, type Reply } from 'fastr';

// A method's type, so that middleware that is typed for a subclass of Node's request is taken too.
type Middleware = {
  run(req: IncomingMessage, res: ServerResponse, next: (error?: unknown) => void): unknown;
}['run'];

/**
 * Runs Connect-style middleware before each request.
 *
 * @example
 * config.plugins.push(middleware(helmet()));
 */
export function middleware(fn: Middleware): Plugin {
  if (typeof fn !== 'function' || fn.length > 3) {
    throw badOption(
      'middleware() takes a function of (req, res, next).',
      'Pass one such as helmet(); for errors, use rescueFrom or afterDispatch.',
    );
  }
  return {
    name: `middleware(${fn.name})`,
    beforeDispatch(app, request) {
      const { req } = request.raw;
      const { url, method } = req;
      const waiting = run(fn, app, request);
      return waiting ? waiting.then(() => outcome(request, url, method)) : outcome(request, url, method);
    },
    afterDispatch(_app, request, [, headers]) {
      // In the reply, other plugins see them, and the app's own Vary does not replace the middleware's.
      const { res } = request.raw;
      for (const name of res.getHeaderNames()) {
        if (name === 'vary') addVary(headers, String(res.getHeader(name)));
        else if (name !== 'set-cookie') headers[name] ??= res.getHeader(name);
      }
    },
  };
}

/** Gives a promise only if `fn` has neither called `next` nor answered by the time it returns. */
function run(fn: Middleware, app: App, request: HttpRequest): Promise<void> | undefined {
  const { req, res } = request.raw;
  let result: { error: unknown } | undefined;
  let wake = (): void => {};
  const next = (error?: unknown): void => {
    if (result && error)
      app.reportError(new Error(`The middleware ${fn.name} failed after it had finished`, { cause: error }));
    result ??= { error };
    wake();
  };
  const returned = fn(req, res, next);
  if (returned instanceof Promise)
    returned.catch((error) => next(error || new Error('Middleware rejected.')));
  if (result?.error) throw result.error;
  if (result || res.headersSent) {
    result ??= { error: undefined };
    return undefined;
  }

  return new Promise((resolve, reject) => {
    wake = () => (result?.error ? reject(result.error) : resolve());
    const { signal } = request;
    if (signal.aborted) reject(signal.reason);
    else signal.addEventListener('abort', () => reject(signal.reason));
    // Node has no event for this, and waiting for the end would put a long download under timeouts.action.
    res.writeHead = new Proxy(res.writeHead, {
      apply(writeHead, self, args) {
        const written = Reflect.apply(writeHead, self, args);
        next();
        return written;
      },
    });
  });
}

/** A stand-in for a reply that the middleware has sent. Otherwise the request goes on, as it was rewritten. */
function outcome(
  request: HttpRequest,
  url: string | undefined,
  method: string | undefined,
): Reply | undefined {
  const { req, res } = request.raw;
  if (res.headersSent) return [res.statusCode, {}, ''];
  if (req.url !== url) request.path = String(req.url).split('?', 1)[0] as string;
  if (req.method !== method) request.method = String(req.method);
  return undefined;
}
