import { span } from 'fastr/lspace';
import { attempt, describe, FastrError, type Maybe, then } from '#common';
import type { Exchange } from '../exchange/exchange.ts';
import { guardExpandedRoute } from '../exchange/read-only.ts';
import type { Endpoint } from '../exchange/runtime.ts';
import { checkReservedNames, resolveCallback } from '../handler/callbacks.ts';
import { instantiate } from '../handler/handler.ts';
import { isReply, type OpenReply, openReply } from '../reply/reply.ts';
import { CONTINUE, Controller, takeMadeReply } from './controller.ts';
import { checkSkips, filtersOf, nameOfFilter, rescuesOf } from './filters.ts';

export type ControllerClass = new () => Controller;

interface Step {
  /** As an error names it. */
  readonly name: string;
  readonly call: (controller: Controller, ...args: unknown[]) => unknown;
}

const isRenderAsync = (filter: unknown): boolean => filter === 'renderAsync' || filter === 'render_async';

/** Finds the mistakes in a controller, whether or not a route leads to it. */
export function checkController(Class: ControllerClass, isBase: boolean): void {
  checkReservedNames(Class, Controller);
  checkSkips(Class);
  // A base class may name filters that only its subclasses define.
  if (!isBase) new ControllerEndpoint(Class, Class.name, undefined);
}

/** One action with its filters, worked out at boot. It makes no promise unless one of them does. */
export class ControllerEndpoint implements Endpoint {
  readonly name: string;
  readonly Class: ControllerClass;
  readonly action: string | undefined;
  readonly #method: (this: Controller) => unknown;
  readonly #before: Step[];
  readonly #after: Step[];
  readonly #rescues: (Step & { ErrorClass: abstract new () => object })[];
  readonly #answersLate: boolean;

  constructor(Class: ControllerClass, controllerName: string, action: string | undefined) {
    this.name = `${controllerName}#${action}`;
    const step = (owner: string, filter: Parameters<typeof nameOfFilter>[0]): Step => ({
      name: `The ${owner} ${nameOfFilter(filter)} of ${this.name}`,
      call: resolveCallback(Class, Controller, owner, filter),
    });
    const after = filtersOf(Class, 'afterFilter', action);
    this.Class = Class;
    this.action = action;
    this.#method = Class.prototype[action ?? 'constructor'];
    this.#before = filtersOf(Class, 'beforeFilter', action).map((filter) => step('beforeFilter', filter));
    this.#after = after
      .filter((filter) => !isRenderAsync(filter))
      .map((filter) => step('afterFilter', filter));
    this.#rescues = rescuesOf(Class).map(({ ErrorClass, handler }) => ({
      ErrorClass,
      ...step('rescueFrom', handler),
    }));
    this.#answersLate = after.some(isRenderAsync);
  }

  run(exchange: Exchange): Maybe<OpenReply> {
    const controller = instantiate(this.Class, exchange);
    return span('action', { name: this.name }, () =>
      this.#rescues.length === 0
        ? this.#hookFrom(0, controller, exchange)
        : attempt(
            () => this.#hookFrom(0, controller, exchange),
            (error) => this.#rescue(controller, exchange, error),
          ),
    );
  }

  #hookFrom(index: number, controller: Controller, exchange: Exchange): Maybe<OpenReply> {
    const hook = exchange.runtime.beforeAction[index];
    exchange.throwIfAnswered();
    exchange.hook = hook?.name;
    if (!hook) {
      guardExpandedRoute(exchange);
      return this.#runFrom(0, controller, exchange);
    }
    return then(hook.call(controller, exchange.route), (result) => {
      if (!halts(hook.name, result, takeMadeReply(controller)))
        return this.#hookFrom(index + 1, controller, exchange);
      const reply = adopt(result, hook.name, exchange);
      exchange.hook = undefined;
      return this.#filterFrom(0, controller, exchange, reply);
    });
  }

  #runFrom(index: number, controller: Controller, exchange: Exchange): Maybe<OpenReply> {
    exchange.throwIfAnswered();
    const filter = this.#before[index];
    if (!filter)
      return then(this.#method.call(controller), (result) => this.#finish(controller, exchange, result));
    return then(filter.call(controller), (result) =>
      halts(filter.name, result, takeMadeReply(controller))
        ? this.#filterFrom(0, controller, exchange, adopt(result, filter.name, exchange))
        : this.#runFrom(index + 1, controller, exchange),
    );
  }

  #finish(controller: Controller, exchange: Exchange, result: unknown): Maybe<OpenReply> {
    const filter = (answer: unknown): Maybe<OpenReply> =>
      this.#filterFrom(0, controller, exchange, adopt(answer, this.name, exchange));
    return result === undefined && this.#answersLate ? controller.renderAsync().then(filter) : filter(result);
  }

  #filterFrom(index: number, controller: Controller, exchange: Exchange, reply: OpenReply): Maybe<OpenReply> {
    const filter = this.#after[index];
    if (!filter) return reply;
    exchange.headers.follow(reply);
    return then(filter.call(controller, reply), (result = reply) => {
      const keptHeaders = Array.isArray(result) && result[1] === reply[1];
      const next = keptHeaders
        ? openReply(result, filter.name, exchange)
        : adopt(result, filter.name, exchange);
      return this.#filterFrom(index + 1, controller, exchange, next);
    });
  }

  #rescue(controller: Controller, exchange: Exchange, error: unknown): Maybe<OpenReply> {
    const rescue = this.#rescues.find(({ ErrorClass }) => error instanceof ErrorClass);
    if (!rescue || exchange.stage !== 'working') throw error;
    return then(rescue.call(controller, error), (result) => adopt(result, rescue.name, exchange));
  }
}

/** Whether a before filter's result stops the action. What is neither a halt nor a pass is an error. */
function halts(name: string, result: unknown, madeReply: boolean): boolean {
  if (result !== undefined && result !== CONTINUE) {
    if (isReply(result)) return true;
    const fix = 'Return nothing to go on, or a reply to halt.';
    throw new FastrError('FASTR_BAD_FILTER', `${name} returned ${describe(result)}.`, fix);
  }
  if (madeReply) {
    const fix = 'Write return before this.redirect(…) or this.render(…).';
    throw new FastrError('FASTR_BAD_FILTER', `${name} made a reply and did not return it.`, fix);
  }
  return false;
}

function adopt(value: unknown, source: string, exchange: Exchange): OpenReply {
  const reply = openReply(value, source, exchange);
  exchange.pending?.addTo(reply);
  return reply;
}
