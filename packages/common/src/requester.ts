/** Marks a space that belongs to a request. */
export const REQUESTER = Symbol('requester');

interface Space {
  readonly parent: Space | null;
  readonly [REQUESTER]?: Requester;
}

interface Job {
  readonly name: string;
  /** The one that holds its row. */
  readonly connection: object;
  beforeCommit(): Promise<void>;
}

/** The request that a query is made for, as far as a pool needs to know it. Core makes it, and models read it. */
export abstract class Requester {
  /** How many connections it has been lent, and how many it waits for behind other requests. */
  lent = 0;
  queued = 0;
  /** Set if it is no request but a job. */
  job: Job | undefined;
  #onTimeout: Set<(error: Error) => void> | undefined;

  /** Whether a 503 could still be its answer. */
  abstract get isUnanswered(): boolean;
  abstract get hasClientLeft(): boolean;

  static in(space: Space): Requester | undefined {
    let owner: Space | null = space;
    while (owner && !(REQUESTER in owner)) owner = owner.parent;
    return owner?.[REQUESTER];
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
