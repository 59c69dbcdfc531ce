import type * as Http from 'node:http';
import { createRequire } from 'node:module';

/** An `import` would read each of its exports, and since Node 22 those for WebSocket load all of undici. */
export const http: typeof Http = createRequire(import.meta.url)('node:http');
