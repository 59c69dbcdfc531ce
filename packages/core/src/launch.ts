// The few files of core that the supervisor of `fastr dev` needs. It runs no app, so it is spared `#boot`.
export { loadDotenv } from './app/dotenv.ts';
export { standaloneLogOutput } from './log/log.ts';
export { listenError, urlOf } from './node/address.ts';
