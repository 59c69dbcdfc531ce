import { FastrError } from '#common';
import { http } from './node-http.ts';

/**
 * An error whose status and message are meant for the client.
 *
 * @example
 * throw new HttpError(404, 'No such post');
 */
export class HttpError extends Error {
  override name = 'HttpError';
  readonly status: number;
  readonly expose = true;

  constructor(
    status: number,
    message: string = http.STATUS_CODES[status] ?? 'Error',
    options?: ErrorOptions,
  ) {
    super(message, options);
    if (!isErrorStatus(status)) {
      throw new RangeError(`HttpError takes a status from 400 to 599 first, not ${String(status)}.`);
    }
    this.status = status;
  }
}

/** The reason of `request.signal` when the client has gone. 499 is nginx's status for that. */
export class ClientLeft extends HttpError {
  override name = 'AbortError';

  constructor() {
    super(499, 'The client closed the connection.');
  }
}

/** The status of an error that may be shown to the client, whichever library made it. */
export function exposedStatus(error: unknown): number | undefined {
  const { status, expose } = (error ?? {}) as Partial<HttpError>;
  // Of Fastr's own errors only the status is shown: their messages name channels and servers.
  return (expose === true || error instanceof FastrError) && isErrorStatus(status) ? status : undefined;
}

function isErrorStatus(status: unknown): status is number {
  return Number.isInteger(status) && (status as number) >= 400 && (status as number) <= 599;
}
