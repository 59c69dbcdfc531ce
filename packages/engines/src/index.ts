// The built-in view engines, and what any engine must be. It knows nothing of HTTP. Apps cannot import this entry.
export { ejsEngine } from './ejs.ts';
export type { Engine, Locals, Template, View, ViewFolder } from './engine.ts';
export { pugEngine } from './pug.ts';
