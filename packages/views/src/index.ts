// An app's views, and the built-in engines. It knows nothing of HTTP. Apps cannot import this entry.
export type { Engine, Locals, View } from './engine.ts';
export { Views } from './views.ts';
