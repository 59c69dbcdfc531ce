import type { App } from '../app/types.ts';
import type { Upload } from '../body/upload.ts';
import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from '../node/http.ts';
import type { Wire } from '../node/wire.ts';
import type { RouteInfo } from '../routing/route.ts';
import type { Limits } from '../support/limits.ts';
import { newRequestId } from '../support/random.ts';
import { preferredOf } from './media-types.ts';
import { type Params, parseParams } from './params.ts';
import { tidyUrl } from './url.ts';

/** A request, as controllers, actions and plugins see it. */
export interface HttpRequest {
  /** In upper case, after `_method`. A plugin may change it. */
  method: string;
  /** Still percent-encoded. A plugin may change it. */
  path: string;
  /** The path and the query: `/posts?page=2`. */
  readonly url: string;
  readonly query: Params;
  /** Parsed JSON, a form's params, text as a string, or other types as bytes. */
  readonly body: unknown;
  /** The bytes of a body that is not multipart, for checking a signature. */
  readonly rawBody: Buffer | undefined;
  /** Every upload, in the order sent, also where several share a field's name. */
  readonly files: readonly Upload[];
  readonly headers: IncomingHttpHeaders;
  readonly ip: string;
  readonly protocol: 'http' | 'https';
  /** With the port, if the client gave one. */
  readonly host: string;
  readonly id: string;
  /** The app that serves it. */
  readonly app: App;
  /** Its entry of `app.routes`, once one has matched. */
  readonly route: RouteInfo | undefined;
  /** Aborted when the client leaves early or the request fails. */
  readonly signal: AbortSignal;
  readonly raw: { readonly req: IncomingMessage; readonly res: ServerResponse };
  /** The offer that the client likes best, or undefined: `accepts('html', 'json')`. */
  accepts<T extends string>(...offers: T[]): T | undefined;
}

interface Source {
  readonly wire: Wire;
  readonly runtime: { readonly app: App };
  readonly match: { readonly route: { readonly info: RouteInfo } } | undefined;
  readonly limits: Limits;
  readonly signal: AbortSignal;
}

const NO_FILES: readonly Upload[] = Object.freeze([]);

/** Each part is made when it is first read, since most requests need few of them. */
export class LazyRequest implements HttpRequest {
  method: string;
  path: string;
  body: unknown;
  rawBody: Buffer | undefined;
  files: readonly Upload[] = NO_FILES;
  readonly id: string = newRequestId();
  readonly #source: Source;
  readonly #search: string;
  #query: Params | undefined;

  constructor(source: Source) {
    const url = tidyUrl(source.wire.url);
    const mark = url.indexOf('?');
    this.method = source.wire.method;
    this.path = mark < 0 ? url : url.slice(0, mark);
    this.#search = mark < 0 ? '' : url.slice(mark);
    this.#source = source;
  }

  get url(): string {
    return this.path + this.#search;
  }

  get query(): Params {
    this.#query ??= this.#search === '' ? {} : parseParams(this.#search.slice(1), this.#source.limits);
    return this.#query;
  }

  get headers(): IncomingHttpHeaders {
    return this.#source.wire.headers;
  }

  get ip(): string {
    return this.#source.wire.ip;
  }

  get protocol(): 'http' | 'https' {
    return this.#source.wire.protocol;
  }

  get host(): string {
    return this.#source.wire.host;
  }

  get app(): App {
    return this.#source.runtime.app;
  }

  get route(): RouteInfo | undefined {
    return this.#source.match?.route.info;
  }

  get signal(): AbortSignal {
    return this.#source.signal;
  }

  get raw(): HttpRequest['raw'] {
    return this.#source.wire.raw;
  }

  accepts<T extends string>(...offers: T[]): T | undefined {
    return preferredOf(this.headers, offers);
  }

  toJSON(): Record<string, string> {
    return { id: this.id, method: this.method, url: this.url };
  }
}
