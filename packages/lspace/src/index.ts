export type { AroundFilter } from './filters.ts';
export { inLSpace, LSpace, type Variable } from './lspace.ts';
export { onSpan, type Span, span } from './span.ts';
