import { FastrError } from '#common';
import type { Log } from '#log';
import type { Exchange } from '../exchange/exchange.ts';
import type { Session } from '../exchange/session.ts';
import type { Cookies } from '../http/cookies.ts';
import type { Params } from '../http/params.ts';
import type { HttpRequest } from '../http/request.ts';
import type { ReplyHeaders } from '../reply/reply.ts';
import type { PathHelper } from '../routing/paths.ts';
import { HttpError } from '../support/http-error.ts';
import { type Schema, tryValidate, type Validated, ValidationError } from './validate.ts';

// Handed over outside the constructor, so that an app's field initialisers can already use `this.params`.
let starting: Exchange | undefined;

export let exchangeOf: (handler: Handler) => Exchange;

export function instantiate<T extends Handler>(Class: new () => T, exchange: Exchange): T {
  starting = exchange;
  try {
    const handler = new Class();
    exchange.handler = handler;
    return handler;
  } finally {
    starting = undefined;
  }
}

/**
 * The types of what plugins add to every controller, Action and view.
 *
 * @example
 * declare module 'fastr' {
 *   interface Members { readonly currency: string }
 * }
 */
// biome-ignore lint/suspicious/noEmptyInterface: plugins add to it
export interface Members {}

export interface Handler extends Members {}

/** What controllers and streaming actions share. */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: members.ts defines them
export abstract class Handler {
  static {
    exchangeOf = (handler) => handler.#exchange;
  }

  readonly #exchange: Exchange;

  constructor() {
    if (!starting) {
      throw new FastrError(
        'FASTR_BAD_CLASS',
        `${new.target.name} was made outside a request.`,
        'Fastr makes one for each request; in a test, send a request with testApp().',
      );
    }
    this.#exchange = starting;
  }

  /** The query, then the body, then the route's variables; the later wins. */
  get params(): Params {
    return this.#exchange.params;
  }

  get request(): HttpRequest {
    return this.#exchange.request;
  }

  /** The reply's headers: `this.headers['My-Header'] = 'value'`. */
  get headers(): ReplyHeaders {
    return this.#exchange.headers.view;
  }

  get cookies(): Cookies {
    return this.#exchange.cookies;
  }

  /** JSON data in an encrypted cookie, which is written when anything in it has changed. */
  get session(): Session {
    return this.#exchange.sessionCookie.session;
  }

  get log(): Log {
    return this.#exchange.log;
  }

  /** That param as a string, or a 400 that names it. */
  param(name: string): string {
    const { params } = this.#exchange;
    const value = Object.hasOwn(params, name) ? params[name] : undefined;
    if (typeof value === 'string') return value;
    if (typeof value === 'number') return String(value);
    const problem = value === undefined || value === null ? 'is missing' : 'must be a single text value';
    throw new HttpError(400, `The parameter ${name} ${problem}.`);
  }

  /**
   * @example
   * this.path('posts#show', { id: 7, tab: 'a b' }); // '/posts/7?tab=a+b'
   */
  path(...[target, values]: Parameters<PathHelper>): string {
    return this.#exchange.runtime.loaded.path(target, values);
  }

  /**
   * Resolves to the schema's typed output, or throws a `ValidationError`, which is a 422.
   *
   * @example
   * const { title } = await this.validate(z.object({ title: z.string() }));
   */
  async validate<T>(schema: Schema<T>, ...input: [input?: unknown]): Promise<T> {
    const { value, errors } = await this.tryValidate(schema, ...input);
    if (errors) throw new ValidationError(errors);
    return value;
  }

  /** Resolves to `{ value }` or `{ errors }`, for a form that is shown again. */
  tryValidate<T>(schema: Schema<T>, ...input: [input?: unknown]): Promise<Validated<T>> {
    // By the count, since `validate(schema, this.params.post)` must not fall back on all the params.
    return tryValidate(schema, input.length > 0 ? input[0] : this.#exchange.params);
  }
}
