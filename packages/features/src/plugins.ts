// `fastr/plugins`. A feature reaches another only through its index.ts, so all that they share is public.
export * from '#small-plugins';
export * from './database/index.ts';
export * from './inspector/index.ts';
export * from './live/index.ts';
export * from './openapi/index.ts';
export * from './rate-limit/index.ts';
export * from './redis/index.ts';
