import type { LazyRequest } from '../http/request.ts';

/** Those of a request's span. */
export class RequestAttributes {
  [name: string]: unknown;
  method: string;
  path: string;
  route: string | undefined;
  action: string | undefined;
  status: number | undefined;
  readonly #request: LazyRequest;

  constructor(request: LazyRequest) {
    this.method = request.method;
    this.path = request.path;
    this.#request = request;
  }

  /** Not an own property, so that a listener that logs or exports all attributes does not give away its secrets. */
  get request(): LazyRequest {
    return this.#request;
  }
}
