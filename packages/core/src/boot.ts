// What the command line and `fastr/testing` need of core. Apps cannot import this entry, so it is no promise.

export { loadDotenv } from '#loader';
export { restartTaskThreads } from '#tasks';
export { Boot } from './app/boot.ts';
export * from './app/tooling.ts';
export { MemoryHub } from './channels/memory-hub.ts';
export type { Exchange } from './exchange/exchange.ts';
export { containStrayError, reportFailure } from './exchange/failures.ts';
export { currentExchange } from './exchange/runtime.ts';
export { nonceAttribute } from './handler/csp-nonce.ts';
export { http } from './node/http.ts';

/** Imported on demand, since a server has no use for it. */
export const loadDebugPage = () => import('#debug');
