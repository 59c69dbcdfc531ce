import { badValue } from '#common';
import { actionEndpoint } from '../action/endpoint.ts';
import type { Context } from '../handler/context.ts';
import type { Endpoint } from '../handler/host.ts';
import { toFetchRequest } from '../http/fetch-request.ts';
import { TEXT } from '../http/media-types.ts';
import { openReply } from '../http/reply.ts';
import type { FetchHandler, HandlerClass } from '../routing/route.ts';
import { then } from '../support/maybe.ts';

export const healthEndpoint: Endpoint<Context> = {
  name: '(health)',
  run: ({ host: { draining } }) => [
    draining ? 503 : 200,
    { 'content-type': TEXT, 'cache-control': 'no-store' },
    draining ? 'draining\n' : 'ok\n',
  ],
};

export function mountEndpoint(fetch: FetchHandler): Endpoint<Context> {
  return {
    name: '(mount)',
    isRaw: true,
    run(context) {
      // The handler reads the body itself, so its time counts from the last chunk.
      const request = toFetchRequest(context, () => context.startClock());
      return then(fetch(request), (response) => openReply(response, 'A mounted handler', context));
    },
  };
}

export function classEndpoint(Class: HandlerClass): Endpoint<Context> {
  const endpoint = actionEndpoint(Class);
  if (endpoint) return endpoint;
  throw badValue("A route's target", Class, "'controller#action' or an Action class");
}
