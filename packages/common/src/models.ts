// What core knows of models without loading them.

/** What every model extends. */
export class BaseRecord {}

/** In the space of work that may change nothing, the key of a function that throws the reason. */
export const REFUSE_WRITE = Symbol('refuse a write');
