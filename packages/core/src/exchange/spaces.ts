// The spaces that an app's code runs in: a request's, or that of other work. Each tells models whom a query is for.
import { LSpace } from 'fastr/lspace';
import { BORROWER, Borrower } from '#common';
import { LOG_FIELDS } from '#log';
import { newRequestId } from '../support/random.ts';
import type { Exchange } from './exchange.ts';
import type { Runtime } from './runtime.ts';

class RequestBorrower extends Borrower {
  readonly #exchange: Exchange;

  constructor(exchange: Exchange) {
    super();
    this.#exchange = exchange;
  }

  get isUnanswered(): boolean {
    return this.#exchange.stage === 'working';
  }

  get hasClientLeft(): boolean {
    return this.#exchange.wire.hasClientLeft;
  }
}

export class RequestSpace extends LSpace {
  readonly exchange: Exchange;
  #borrower: Borrower | undefined;

  constructor(exchange: Exchange) {
    super({ requestId: exchange.request.id }, exchange.runtime.space);
    this.exchange = exchange;
  }

  get [BORROWER](): Borrower {
    this.#borrower ??= new RequestBorrower(this.exchange);
    return this.#borrower;
  }

  get runtime(): Runtime {
    return this.exchange.runtime;
  }

  get source(): string {
    return this.exchange.source;
  }

  /** Tells the queries that were made for the request, if there were any. */
  timeOut(error: Error): void {
    this.#borrower?.timeOut(error);
  }
}

/** The parent of all of an app's spaces, and where its plugins boot and stop. */
export class AppSpace extends LSpace {
  runtime: Runtime | undefined;

  /** Runs `work` in it. The outcome bypasses the around filters, which could swallow a failed boot. */
  async run(work: () => unknown): Promise<void> {
    let outcome: Promise<unknown> | undefined;
    const begin = async (): Promise<unknown> => work();
    await this.enter(() => {
      outcome = begin();
      return outcome.catch(() => {});
    });
    await (outcome ?? begin());
  }
}

/** The space of work that is no request. */
export class WorkSpace extends LSpace {
  readonly runtime: Runtime;
  readonly source: string;

  constructor(runtime: Runtime, source: string, values: Record<string, unknown>, parent: LSpace) {
    super(values, parent);
    this.runtime = runtime;
    this.source = source;
  }
}

export interface RunOptions {
  /** For each of its log lines. A `requestId` takes the place of its own id. */
  fields?: Readonly<Record<string, unknown>>;
  /** Its abort counts as a request's timeout does: the database rolls back and cancels what is open. */
  signal?: AbortSignal;
}

class WorkBorrower extends Borrower {
  readonly isUnanswered = false;
  readonly hasClientLeft = false;
}

/** `app.run`. Nothing of the caller's space comes along, neither its values nor its transaction nor its span. */
export function runWork<T>(
  runtime: Runtime,
  source: string,
  work: () => T,
  { fields, signal }: RunOptions,
): Promise<Awaited<T>> {
  const values = { requestId: fields?.requestId ?? newRequestId(), ...(fields && { [LOG_FIELDS]: fields }) };
  const space = new WorkSpace(runtime, source, values, runtime.space);
  const borrower = signal && new WorkBorrower();
  const timeOut = (): void => borrower?.timeOut(signal?.reason);
  if (borrower) Object.assign(space, { [BORROWER]: borrower });
  const run = async (): Promise<Awaited<T>> => {
    signal?.addEventListener('abort', timeOut);
    try {
      return await work();
    } finally {
      signal?.removeEventListener('abort', timeOut);
    }
  };
  try {
    // The promise is made inside, so that a rejection that nobody handles is a stray error of this work.
    return Promise.resolve(LSpace.clean(() => space.enter(run)));
  } catch (error) {
    return Promise.reject(error);
  }
}
