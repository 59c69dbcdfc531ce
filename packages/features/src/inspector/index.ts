export { Html, html } from './html.ts';
export { inspector, inspectorTab } from './plugin.ts';
