export { inLSpace, LSpace } from './lspace.ts';
export { onSpan, type Span, span } from './span.ts';
