/** A member keeps its own place, so it can be on one roster only. -1 is none. */
export interface Listed {
  rosterIndex: number;
}

/**
 * A set for what comes and goes with every request. V8 chains each outgrown table of a `Set` to the next, so once
 * one has aged, all later ones and their former members outlive the young collections: a third of a request's cost.
 */
export class Roster<T extends Listed> implements Iterable<T> {
  readonly #members: T[] = [];

  get size(): number {
    return this.#members.length;
  }

  add(member: T): void {
    if (member.rosterIndex < 0) member.rosterIndex = this.#members.push(member) - 1;
  }

  delete(member: T): void {
    if (member.rosterIndex < 0) return;
    const last = this.#members.pop() as T;
    if (last !== member) {
      this.#members[member.rosterIndex] = last;
      last.rosterIndex = member.rosterIndex;
    }
    member.rosterIndex = -1;
  }

  /** In no particular order. Members may come and go meanwhile. */
  *[Symbol.iterator](): Iterator<T> {
    for (const member of [...this.#members]) if (member.rosterIndex >= 0) yield member;
  }
}
