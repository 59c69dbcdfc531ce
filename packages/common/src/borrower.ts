/** Marks a space that belongs to a request. */
export const BORROWER = Symbol('borrower');

interface Space {
  readonly parent: Space | null;
  readonly [BORROWER]?: Borrower;
}

interface Job {
  readonly name: string;
  /** The one that holds its row. */
  readonly connection: object;
  beforeCommit(): Promise<void>;
}

/** The request or job that a pool lends a connection to, as far as the pool needs to know it. Core makes it, and models read it. */
export abstract class Borrower {
  /** How many connections it has been lent, and how many it waits for behind other requests. */
  lent = 0;
  queued = 0;
  /** Set if it is no request but a job. */
  job: Job | undefined;
  #onTimeout: Set<(error: Error) => void> | undefined;

  /** Whether a 503 could still be its answer. */
  abstract get isUnanswered(): boolean;
  abstract get hasClientLeft(): boolean;

  static in(space: Space): Borrower | undefined {
    let owner: Space | null = space;
    while (owner && !(BORROWER in owner)) owner = owner.parent;
    return owner?.[BORROWER];
  }

  /** Gives a function that takes the listener off again. */
  onTimeout(listener: (error: Error) => void): () => void {
    this.#onTimeout ??= new Set();
    const listeners = this.#onTimeout.add(listener);
    return () => listeners.delete(listener);
  }

  timeOut(error: Error): void {
    for (const listener of [...(this.#onTimeout ?? [])]) listener(error);
  }
}
