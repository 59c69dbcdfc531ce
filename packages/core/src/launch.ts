// The few files of core that the supervisor of `fastr dev` needs. It runs no app, so it is spared `#boot`.
export { findSource } from './app/app-files.ts';
export { loadDotenv } from './app/dotenv.ts';
export { standaloneLogOutput } from './log/log.ts';
export { listenError, urlOf } from './server/address.ts';
export { isFile, listFiles, readText } from './support/files.ts';
export { appPlacesOf } from './support/source-locations.ts';
