// What core and models both need, since neither may import the other. Apps cannot import this entry.

export { BORROWER, Borrower } from './borrower.ts';
export { IS_BUN, refuseOnBun } from './bun.ts';
export { FastrError } from './error.ts';
export { escapeHtml } from './html.ts';
export { flattenInPlaceOf, plain, stringify } from './json.ts';
export { asLoading, lazy, lazyImport, timeSpentLoading } from './lazy.ts';
export { attempt, isPromise, type Maybe, then } from './maybe.ts';
export { badValue, checkOptions, isObject } from './options.ts';
export { Queue } from './queue.ts';
export { REFUSE_WRITE } from './read-only.ts';
export { BaseRecord } from './record.ts';
export { asRequestData, isRequestData, markRequestData, unmarked } from './request-data.ts';
export { type Duration, measure, toDelay, toMilliseconds } from './units.ts';
export { camelCase, describe, pluralOf, plurals, snakeCase, suggest } from './wording.ts';
