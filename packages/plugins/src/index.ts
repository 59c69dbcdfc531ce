export { compress } from './compress.ts';
export { cors } from './cors.ts';
export { etag } from './etag.ts';
export { middleware } from './middleware.ts';
export { opentelemetry } from './opentelemetry.ts';
