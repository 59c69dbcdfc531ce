export { live, refresh } from './plugin.ts';
