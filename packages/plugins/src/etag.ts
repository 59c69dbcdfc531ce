import { createHash } from 'node:crypto';
import { createRequire } from 'node:module';
import { Readable } from 'node:stream';
import { badOption, type HttpRequest, type OpenReply, type Plugin } from 'fastr';
import type Fresh from 'fresh';

/**
 * Gives each whole reply to a GET an `ETag`, and answers 304 to a client that already has that reply.
 *
 * @example
 * config.plugins.push(etag());
 */
export function etag(...none: []): Plugin {
  if (none.length > 0) {
    throw badOption('etag() takes no options.', 'To exempt a reply, set Cache-Control: no-store.');
  }
  const isFresh = createRequire(import.meta.url)('fresh') as typeof Fresh;
  return {
    name: 'etag',
    afterDispatch(_app, request, reply) {
      const [, headers, body] = reply;
      if (body instanceof Readable || !isCacheable(request, reply)) return undefined;
      // Weak, so that one tag serves for the plain and the compressed bytes.
      headers.etag ??= `W/"${createHash('sha256').update(body).digest('base64url').slice(0, 27)}"`;
      // Without Cache-Control, since fetch() adds `no-cache` to every conditional request and would never get a 304.
      const condition = { 'if-none-match': request.headers['if-none-match'] };
      if (!isFresh(condition, { etag: String(headers.etag) })) return undefined;
      return [304, { ...headers, 'content-length': undefined }, ''];
    },
  };
}

function isCacheable({ method }: HttpRequest, [status, headers, body]: OpenReply): boolean {
  // A mounted app leaves the body out of its answer to HEAD, and then a tag would not be that of the GET.
  const hasBody = method === 'GET' || (method === 'HEAD' && body !== '');
  return hasBody && status === 200 && !/\bno-store\b/i.test(String(headers['cache-control']));
}
