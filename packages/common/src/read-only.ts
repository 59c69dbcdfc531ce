/** In the space of work that may change nothing, the key of a function that throws the reason. Core sets it, and models heed it. */
export const REFUSE_WRITE = Symbol('refuse a write');
