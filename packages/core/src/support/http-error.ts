import { badValue, checkOptions, FastrError, isObject } from '#common';
import { STATUS_CODES } from '../node/http.ts';
import type { ReplyHeaders } from '../reply/reply.ts';

interface HttpErrorOptions extends ErrorOptions {
  /** Sent with the error's reply. */
  headers?: Readonly<ReplyHeaders>;
  /** Messages by field, as `validate` gives them. */
  errors?: Readonly<Record<string, readonly string[]>>;
}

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
    message: string = STATUS_CODES[status] ?? 'Error',
    options: HttpErrorOptions = {},
  ) {
    super(message, options);
    if (!isErrorStatus(status)) {
      throw new RangeError(`HttpError takes a status from 400 to 599 first, not ${String(status)}.`);
    }
    if (options instanceof Error) throw badValue("HttpError's options", options.name, '{ cause: error }');
    checkOptions('HttpError', options, ['cause', 'headers', 'errors']);
    const { headers, errors } = options;
    if (errors !== undefined && !isFieldErrors(errors))
      throw badValue("HttpError's errors", errors, "lists of messages, such as { seat: ['is taken'] }");
    this.status = status;
    Object.assign(this, headers && { headers }, errors && { errors });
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

export function isFieldErrors(value: unknown): value is Record<string, string[]> {
  const isMessages = (list: unknown): boolean =>
    Array.isArray(list) && list.every((message) => typeof message === 'string');
  return isObject(value) && Object.values(value).every(isMessages);
}

function isErrorStatus(status: unknown): status is number {
  return Number.isInteger(status) && (status as number) >= 400 && (status as number) <= 599;
}
