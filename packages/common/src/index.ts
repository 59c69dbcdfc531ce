// What core and models both need, since neither may import the other. Apps cannot import this entry.

export { BORROWER, Borrower } from './borrower.ts';
export { IS_BUN, refuseOnBun } from './bun.ts';
export { withDeadline } from './deadline.ts';
export { FastrError } from './error.ts';
export { escapeHtml } from './html.ts';
export { flattenInPlaceOf, plain, stringify } from './json.ts';
export { asLoading, lazy, lazyImport, timeSpentLoading } from './lazy.ts';
export { attempt, isPromise, type Maybe, then } from './maybe.ts';
export { BaseRecord, REFUSE_WRITE } from './models.ts';
export { badOption, badValue, checkOptions, isObject, missingPackages, toCount } from './options.ts';
export { Queue } from './queue.ts';
export { asRequestData, isRequestData, markRequestData, unmarked } from './request-data.ts';
export { Semaphore } from './semaphore.ts';
export { type Duration, measure, toDelay, toMilliseconds } from './units.ts';
export { addVary } from './vary.ts';
export { camelCase, describe, pluralOf, plurals, snakeCase, suggest } from './wording.ts';
