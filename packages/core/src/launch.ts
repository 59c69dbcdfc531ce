// The few files of core that the supervisor of `fastr dev` needs. It runs no app, so it is spared `#boot`.
export { loadDotenv } from '#loader';
export { standaloneLogOutput } from '#log';
export { listenError, urlOf } from './node/address.ts';
