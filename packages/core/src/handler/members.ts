// What plugins add to every controller, Action and view. It lies below Fastr's classes, so an app's own name wins,
// and nothing that looks for actions sees it.
import { FastrError } from '#common';
import type { Locals } from '#views';
import type { Exchange } from '../exchange/exchange.ts';
import { exchangeOf, Handler, instantiate } from './handler.ts';

interface Provider {
  readonly name: string;
  readonly plugin: { readonly members?: object };
}

/** In a view's locals: gives the handler that its members run on. */
const HANDLER = Symbol('handler');

/** Shared by all apps in the process. Each accessor asks the app of the request. */
export const memberLayer: object = {};
Object.setPrototypeOf(Handler.prototype, memberLayer);

/** Stands in where a request ends before it has reached a controller. */
class NoController extends Handler {}

/** One app's. */
export class PluginMembers {
  readonly #byName = new Map<string, PropertyDescriptor & { readonly by: string }>();
  /** The prototype of views' locals. Getters there run only for a view that names them. */
  readonly #inViews: object = {};

  constructor(plugins: readonly Provider[]) {
    for (const { name: by, plugin } of plugins) {
      for (const [name, member] of Object.entries(Object.getOwnPropertyDescriptors(plugin.members ?? {}))) {
        const earlier = this.#byName.get(name);
        if (earlier) throw memberClash(`The plugins ${earlier.by} and ${by}`, name);
        this.#byName.set(name, { ...member, by });
        const memberIn = (handler: Handler) => exchangeOf(handler).runtime.members.#byName.get(name);
        define<Handler>(
          memberLayer,
          name,
          (handler) => {
            const { get, value } = memberIn(handler) ?? {};
            return get ? get.call(handler) : value;
          },
          (handler) => memberIn(handler)?.set,
        );
        define(this.#inViews, name, (locals: { [HANDLER]?: () => Handler }) => {
          const handler = locals[HANDLER]?.();
          const value: unknown = handler && Reflect.get(handler, name);
          return typeof value === 'function' && !member.get ? value.bind(handler) : value;
        });
      }
    }
  }

  get names(): string[] {
    return [...this.#byName.keys()];
  }

  /** Gives the same locals with the members behind them. Outside a request, each is undefined. */
  behind(locals: Locals, exchange: Exchange | undefined): Locals {
    if (this.#byName.size === 0) return locals;
    const handler = exchange && (() => exchange.handler ?? instantiate(NoController, exchange));
    return Object.assign(Object.create(this.#inViews), locals, { [HANDLER]: handler });
  }
}

export function memberClash(owners: string, name: string): FastrError {
  return new FastrError(
    'FASTR_PLUGIN_CLASH',
    `${owners} both have the member ${name}.`,
    'Rename one of them.',
  );
}

/** Where there is no setter, an assignment gives the object a value of its own. */
function define<T extends object>(
  prototype: object,
  name: string,
  read: (owner: T) => unknown,
  setterOf?: (owner: T) => ((value: unknown) => void) | undefined,
): void {
  Object.defineProperty(prototype, name, {
    configurable: true,
    get(this: T) {
      // A tool that walks prototypes gets nothing, since they belong to no request.
      return Object.hasOwn(this, 'constructor') ? undefined : read(this);
    },
    set(this: T, value: unknown) {
      const setter = setterOf?.(this);
      if (setter) setter.call(this, value);
      else Object.defineProperty(this, name, { value, writable: true, enumerable: true, configurable: true });
    },
  });
}
