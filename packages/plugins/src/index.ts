export * from './compress.ts';
export * from './cors.ts';
export * from './database.ts';
export * from './inspector.ts';
export * from './live.ts';
export * from './middleware.ts';
export * from './redis.ts';
