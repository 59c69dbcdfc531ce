// A request's way down and back, in the order in which it runs. No step makes a promise unless it has to wait,
// since under AsyncLocalStorage each one costs.
import { span } from 'fastr/lspace';
import { attempt, describe, FastrError, isObject, isPromise, type Maybe, then } from '#common';
import { Exchange } from '../exchange/exchange.ts';
import { withWrites } from '../exchange/read-only.ts';
import { loggablePath, logRequest } from '../exchange/request-log.ts';
import type { Runtime } from '../exchange/runtime.ts';
import { costOfHead } from '../http/memory.ts';
import type { Wire } from '../node/wire.ts';
import { isReply, type OpenReply, openReply } from '../reply/reply.ts';
import { errorReply, reportError } from './error-reply.ts';
import { checkHost } from './guards.ts';
import { findRoute, readRequest } from './routing.ts';

export function handleRequest(wire: Wire, runtime: Runtime): void {
  const exchange = new Exchange(wire, runtime, recoverInSpace);
  if (runtime.logOutput.wants('info')) exchange.startedAt = performance.now();
  runtime.open.start(exchange, enterSpace);
}

function enterSpace(exchange: Exchange): void {
  let own: Maybe<void> | undefined;
  try {
    const done = exchange.space.enter(() => {
      own = span('request', exchange.attributes, () => downAndBack(exchange));
      return own;
    });
    // Any other promise is an around filter's, which may reject.
    if (done !== own && isPromise(done)) done.then(undefined, (error) => exchange.fail(error));
  } catch (error) {
    exchange.fail(error);
  }
}

function downAndBack(exchange: Exchange): Maybe<void> {
  let reply: Maybe<OpenReply>;
  try {
    exchange.memory.charge(costOfHead(exchange.wire));
    checkHost(exchange);
    reply = beforeDispatch(exchange, 0);
  } catch (error) {
    return respond(exchange, undefined, error);
  }
  if (!isPromise(reply)) return respond(exchange, reply);
  return reply.then(
    (late) => respond(exchange, late),
    (error) => respond(exchange, undefined, error),
  );
}

// The way down. Each step gives a reply, throws, or goes on to the next.

function beforeDispatch(exchange: Exchange, index: number): Maybe<OpenReply> {
  const { request, runtime } = exchange;
  const hook = runtime.beforeDispatch[index];
  exchange.hook = hook?.name;
  if (!hook) return publicFile(exchange);
  return then(timed(exchange, hook.call(request)), (result = request) => {
    if (isReply(result)) return openReply(result, hook.name, exchange);
    exchange.throwIfAnswered();
    if (!isObject(result) || typeof result.method !== 'string' || typeof result.path !== 'string') {
      const fix = 'Return the request, a reply or nothing.';
      throw new FastrError('FASTR_BAD_PLUGIN', `${hook.name} returned ${describe(result)}.`, fix);
    }
    request.method = result.method.toUpperCase();
    request.path = result.path;
    return beforeDispatch(exchange, index + 1);
  });
}

function publicFile(exchange: Exchange): Maybe<OpenReply> {
  const { request, runtime } = exchange;
  const file =
    request.method === 'GET' || request.method === 'HEAD' ? runtime.files.serve(request) : undefined;
  if (file === undefined) return action(exchange);
  return then(file, (reply) => (reply ? openReply(reply, 'public/', exchange) : action(exchange)));
}

/** The route and its cross-origin check, the query and the body, then the `beforeAction` hooks, the filters and the action. */
function action(exchange: Exchange): Maybe<OpenReply> {
  return then(readRequest(exchange, findRoute(exchange)), ({ route }) =>
    timed(exchange, route.target.run(exchange)),
  );
}

// The way back, which every reply takes once.

/** Sends the reply with its session and cookies, or else the error. It neither throws nor rejects. */
function respond(exchange: Exchange, reply: OpenReply | undefined, error?: unknown): Maybe<void> {
  exchange.memory.actionEnded();
  try {
    const sent = reply ? answer(exchange, exchange.addCookies(reply)) : recover(exchange, error);
    return sent?.catch((next) => exchange.fail(next));
  } catch (next) {
    exchange.fail(next);
  }
}

function answer(exchange: Exchange, reply: OpenReply): Maybe<void> {
  // A timeout or a stray error has answered already.
  if (exchange.stage !== 'working') return;
  exchange.markAnswered();
  exchange.hook = undefined;
  if (exchange.runtime.afterDispatch.length === 0) return write(exchange, reply);
  const changed = withWrites(() => afterDispatch(exchange, 0, reply));
  return then(timed(exchange, changed), (last) => write(exchange, last));
}

/** A hook that fails turns the reply into an error, which the remaining hooks still see. */
function afterDispatch(exchange: Exchange, index: number, reply: OpenReply): Maybe<OpenReply> {
  const hook = exchange.runtime.afterDispatch[index];
  exchange.hook = hook?.name;
  if (!hook) return reply;
  const next = attempt(
    () =>
      then(hook.call(exchange.request, reply), (result = reply) => openReply(result, hook.name, exchange)),
    (error) => {
      reportError(exchange, error);
      return errorReply(exchange, error);
    },
  );
  return then(next, (changed) => afterDispatch(exchange, index + 1, changed));
}

function write(exchange: Exchange, reply: OpenReply): void {
  if (exchange.stage !== 'answered') return;
  const { wire, attributes, startedAt } = exchange;
  exchange.stopClock();
  // Middleware may have answered by itself.
  const status = wire.sentStatus ?? reply[0];
  wire.send(exchange, reply);
  attributes.path = loggablePath(exchange);
  attributes.status = status;
  if (startedAt !== undefined) logRequest(exchange, attributes.path, status, startedAt);
}

// An error, from either way, joins the way back as far up as it still can.

function recover(exchange: Exchange, error: unknown): Maybe<void> {
  reportError(exchange, error);
  const { stage, wire } = exchange;
  if (stage !== 'working' && wire.isWritten) return;
  exchange.abort(error);
  if (stage === 'working') return answer(exchange, errorReply(exchange, error));
  if (stage === 'answered') write(exchange, errorReply(exchange, error));
  else wire.cut();
}

/** For an error that comes from the side: a timeout, a broken stream, a stray throw. */
function recoverInSpace(exchange: Exchange, error: unknown): void {
  let hasRun = false;
  const run = (): Maybe<void> => {
    hasRun = true;
    return recover(exchange, error);
  };
  // What fails here may be an around filter, and then the request must still be answered, without it.
  void attempt(
    () => exchange.space.enter(run),
    () => (hasRun ? exchange.wire.cut() : run()),
  );
}

/** Starts the clock for a step that has to wait. */
function timed<T>(exchange: Exchange, result: T): T {
  if (isPromise(result)) exchange.startClock();
  return result;
}
