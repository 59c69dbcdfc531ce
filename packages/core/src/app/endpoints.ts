import { badValue, then } from '#common';
import { actionEndpoint } from '../action/endpoint.ts';
import { toFetchRequest } from '../body/fetch-request.ts';
import type { Endpoint } from '../exchange/runtime.ts';
import { TEXT } from '../http/media-types.ts';
import { openReply } from '../reply/reply.ts';
import type { FetchHandler, HandlerClass } from '../routing/route.ts';

export const healthEndpoint: Endpoint = {
  name: '(health)',
  run: ({ runtime: { draining } }) => [
    draining ? 503 : 200,
    { 'content-type': TEXT, 'cache-control': 'no-store' },
    draining ? 'draining\n' : 'ok\n',
  ],
};

export function mountEndpoint(fetch: FetchHandler): Endpoint {
  return {
    name: '(mount)',
    isRaw: true,
    run(exchange) {
      // The handler reads the body itself, so its time counts from the last chunk.
      const request = toFetchRequest(exchange, () => exchange.startClock());
      return then(fetch(request), (response) => openReply(response, 'A mounted handler', exchange));
    },
  };
}

export function classEndpoint(Class: HandlerClass): Endpoint {
  const endpoint = actionEndpoint(Class);
  if (endpoint) return endpoint;
  throw badValue("A route's target", Class, "'controller#action' or an Action class");
}
