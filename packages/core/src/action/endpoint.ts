import { span } from 'fastr/lspace';
import { describe, FastrError, isObject, suggest } from '#common';
import type { Exchange } from '../exchange/exchange.ts';
import type { Endpoint } from '../exchange/runtime.ts';
import { checkReservedNames } from '../handler/callbacks.ts';
import { instantiate } from '../handler/handler.ts';
import { isReply, type OpenReply, openReply, type Reply } from '../reply/reply.ts';
import { ClientLeft } from '../support/http-error.ts';
import { Action, runOf } from './action.ts';
import { type Blueprint, blueprintOf } from './blueprint.ts';
import type { Run } from './run.ts';
import { Chunked } from './transports/chunked.ts';
import { LongPolling } from './transports/long-polling.ts';
import { ServerSentEvents } from './transports/sse.ts';
import type { Head, TransportClass, TransportName } from './transports/transport.ts';
import { WebSocketTransport } from './transports/websocket.ts';

type ActionClass = (new () => Action) & { transport: unknown };

const TRANSPORTS: Record<TransportName, TransportClass> = {
  chunked: Chunked,
  sse: ServerSentEvents,
  longPolling: LongPolling,
  websocket: WebSocketTransport,
};

// One for each class, however many routes lead to it, since they share its pool.
const endpoints = new WeakMap<object, ActionEndpoint>();

/** The endpoint for `Class`, or undefined if that is no Action. */
export function actionEndpoint(Class: abstract new () => object): Endpoint | undefined {
  if (!(Class.prototype instanceof Action)) return undefined;
  const endpoint = endpoints.get(Class) ?? new ActionEndpoint(Class as ActionClass);
  endpoints.set(Class, endpoint);
  return endpoint;
}

/** Takes a request as far as its headers: `beforeStart`, `respondWith`, and then the transport. */
class ActionEndpoint implements Endpoint {
  readonly name: string;
  readonly Class: ActionClass;
  readonly #blueprint: Blueprint;

  constructor(Class: ActionClass) {
    checkReservedNames(Class, Action);
    transportNamed(Class.transport, Class.name);
    this.name = Class.name;
    this.Class = Class;
    this.#blueprint = blueprintOf(Class, Action);
  }

  run(exchange: Exchange): Promise<OpenReply> {
    return span('action', { name: this.name }, async () => {
      const reply = openReply(await this.#answer(exchange), this.name, exchange);
      exchange.pending?.addTo(reply);
      return reply;
    });
  }

  async #answer(exchange: Exchange): Promise<Reply | Response> {
    const action = instantiate(this.Class, exchange);
    const run = runOf(action);
    run.follow(this.#blueprint);
    try {
      return (await this.#refusal(action, run, exchange)) ?? (await this.#open(action, run, exchange));
    } catch (error) {
      run.abandon();
      throw error;
    }
  }

  async #refusal(action: Action, run: Run, exchange: Exchange): Promise<Reply | Response | undefined> {
    for (const { name, call } of exchange.runtime.beforeAction) {
      exchange.hook = name;
      if (halts(name, await call(action, exchange.route), run)) return run.halted;
    }
    exchange.hook = undefined;
    for (const step of this.#blueprint.beforeStart) {
      if (halts(`A beforeStart callback of ${this.name}`, await run.call(step), run)) return run.halted;
    }
    return undefined;
  }

  async #open(action: Action, run: Run, exchange: Exchange): Promise<Reply | Response> {
    const { respondWith } = this.#blueprint;
    const head = respondWith ? await run.call(respondWith) : [200, {}];
    exchange.throwIfAnswered();
    if (run.halted) return run.halted;
    if (!isHead(head)) {
      const problem = `${this.name}#respondWith returned ${describe(head)}.`;
      throw new FastrError(
        'FASTR_BAD_REPLY',
        problem,
        'Return [status, headers]; a body goes to render or halt.',
      );
    }
    return run.open(transportNamed(action.transport, this.name), head);
  }
}

function halts(name: string, result: unknown, run: Run): boolean {
  run.exchange.throwIfAnswered();
  if (run.exchange.wire.hasClientLeft) throw new ClientLeft();
  if (isReply(result)) run.halt(result);
  if (run.halted) return true;
  if (result === undefined) return false;
  const fix = 'Return nothing to go on, or this.halt(…) to stop.';
  throw new FastrError('FASTR_BAD_FILTER', `${name} returned ${describe(result)}.`, fix);
}

function isHead(value: unknown): value is Head {
  return Array.isArray(value) && value.length === 2 && typeof value[0] === 'number' && isObject(value[1]);
}

function transportNamed(name: unknown, owner: string): TransportClass {
  if (typeof name === 'string' && Object.hasOwn(TRANSPORTS, name)) return TRANSPORTS[name as TransportName];
  const fix = suggest(String(name), Object.keys(TRANSPORTS));
  throw new FastrError('FASTR_BAD_VALUE', `The transport of ${owner} cannot be ${describe(name)}.`, fix);
}
