// What the command line and `fastr/testing` need of core. Apps cannot import this entry, so it is no promise.
export { findSource, importSource, importSourcesWith } from './app/app-files.ts';
export { Boot } from './app/boot.ts';
export { loadDotenv } from './app/dotenv.ts';
export { registerTypeScript } from './app/loader/register.ts';
export * from './app/tooling.ts';
export { MemoryHub } from './channels/memory-hub.ts';
export { watchEventLoop } from './debug/blocked-loop.ts';
export { containStrayError, reportFailure } from './exchange/failures.ts';
export { nonceAttribute } from './handler/csp-nonce.ts';
export { isFile, isInside, listFiles, packageAbove, readText } from './support/files.ts';
export { http } from './support/node-http.ts';
export { appPlacesOf, placeOf } from './support/source-locations.ts';
export { checkUtf8 } from './support/utf8.ts';
export { restartTaskThreads } from './tasks/threads.ts';

/** Imported on demand, since a server has no use for these in its main thread. */
export const loadCompiler = () => import('./app/loader/compiler.ts');
export const loadDebugPage = () => import('./debug/debug-page.ts');
