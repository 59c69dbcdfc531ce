import { isReply, type OpenReply, openReply } from '../http/reply.ts';
import { isPromise, type Maybe, then } from '../support/maybe.ts';
import type { AppContext } from './app-host.ts';
import { checkHost } from './guards.ts';
import { applyRequestChange } from './hooks.ts';
import { findRoute, readRequest } from './routing.ts';

/**
 * The way down: beforeDispatch → public/ → route → cross-origin check → body → the endpoint, with its filters.
 * `Dispatch` takes the reply from there. No step makes a promise unless it has to wait.
 */
export function answer(context: AppContext): Maybe<OpenReply> {
  checkHost(context);
  return fromPlugin(context, 0);
}

function fromPlugin(context: AppContext, index: number): Maybe<OpenReply> {
  const hook = context.host.beforeDispatch[index];
  if (!hook) return fromPublic(context);
  const result = timed(context, hook.call(context.request));
  return isPromise(result)
    ? Promise.resolve(result).then((late) => afterPlugin(context, index, hook.name, late))
    : afterPlugin(context, index, hook.name, result);
}

function afterPlugin(context: AppContext, index: number, name: string, result: unknown): Maybe<OpenReply> {
  if (isReply(result)) return openReply(result, name, context);
  applyRequestChange(context, name, result);
  return fromPlugin(context, index + 1);
}

function fromPublic(context: AppContext): Maybe<OpenReply> {
  const { request, host } = context;
  const file = request.method === 'GET' || request.method === 'HEAD' ? host.files.serve(request) : undefined;
  if (file === undefined) return fromRoute(context);
  return then(file, (reply) => (reply ? openReply(reply, 'public/', context) : fromRoute(context)));
}

function fromRoute(context: AppContext): Maybe<OpenReply> {
  return then(readRequest(context, findRoute(context)), ({ route }) =>
    timed(context, route.target.run(context)),
  );
}

function timed<T>(context: AppContext, result: T): T {
  if (isPromise(result) && !context.isClockHeld) context.startClock();
  return result;
}
