export { operation } from './operation.ts';
export { openapi } from './plugin.ts';
