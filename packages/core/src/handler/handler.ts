import { FastrError } from '#common';
import type { Cookies } from '../http/cookies.ts';
import type { Params } from '../http/params.ts';
import type { ReplyHeaders } from '../http/reply.ts';
import type { HttpRequest } from '../http/request.ts';
import type { PathHelper } from '../routing/paths.ts';
import { HttpError } from '../support/http-error.ts';
import type { Log } from '../support/log.ts';
import type { Context } from './context.ts';
import type { Session } from './session.ts';
import { type Schema, tryValidate, type Validated, ValidationError } from './validate.ts';

// Handed over outside the constructor, so that an app's field initialisers can already use `this.params`.
let starting: Context | undefined;

export let contextOf: (handler: Handler) => Context;

export function instantiate<T extends Handler>(Class: new () => T, context: Context): T {
  starting = context;
  try {
    return new Class();
  } finally {
    starting = undefined;
  }
}

/** What controllers and streaming actions share. */
export abstract class Handler {
  static {
    contextOf = (handler) => handler.#context;
  }

  readonly #context: Context;

  constructor() {
    if (!starting) {
      throw new FastrError(
        'FASTR_BAD_CLASS',
        `${new.target.name} was made outside a request.`,
        'Fastr makes one for each request; in a test, send a request with testApp().',
      );
    }
    this.#context = starting;
  }

  /** The query, then the body, then the route's variables; the later wins. */
  get params(): Params {
    return this.#context.params;
  }

  get request(): HttpRequest {
    return this.#context.request;
  }

  /** The reply's headers: `this.headers['My-Header'] = 'value'`. */
  get headers(): ReplyHeaders {
    return this.#context.headers.view;
  }

  get cookies(): Cookies {
    return this.#context.cookies;
  }

  /** JSON data in an encrypted cookie, which is written when anything in it has changed. */
  get session(): Session {
    return this.#context.sessionCookie.session;
  }

  get log(): Log {
    return this.#context.log;
  }

  /** That param as a string, or a 400 that names it. */
  param(name: string): string {
    const { params } = this.#context;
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
    return this.#context.host.site.path(target, values);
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
    return tryValidate(schema, input.length > 0 ? input[0] : this.#context.params);
  }
}
