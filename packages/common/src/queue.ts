interface Node<T> {
  readonly item: T;
  next: Node<T> | undefined;
}

/** First in, first out. An array's `shift` copies a long array on every call. */
export class Queue<T> {
  #head: Node<T> | undefined;
  #tail: Node<T> | undefined;

  get first(): T | undefined {
    return this.#head?.item;
  }

  push(item: T): void {
    const node: Node<T> = { item, next: undefined };
    if (this.#head && this.#tail) this.#tail.next = node;
    else this.#head = node;
    this.#tail = node;
  }

  shift(): T | undefined {
    const node = this.#head;
    this.#head = node?.next;
    if (!this.#head) this.#tail = undefined;
    return node?.item;
  }
}
