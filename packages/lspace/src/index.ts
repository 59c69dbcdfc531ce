export { inLSpace, LSpace } from './lspace.ts';
export { aroundSpan, onSpan, type Span, span } from './span.ts';
