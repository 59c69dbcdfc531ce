// What the other folders may take from Node directly: the protocol's facts, and the types that apps see.
import type * as Http from 'node:http';
import { createRequire } from 'node:module';

export type { IncomingHttpHeaders, IncomingMessage, Server, ServerResponse } from 'node:http';
export type { Server as HttpsServer } from 'node:https';
export { isIP } from 'node:net';

/** An `import` would read each of its exports, and since Node 22 those for WebSocket load all of undici. */
export const http: typeof Http = createRequire(import.meta.url)('node:http');

export const { METHODS, STATUS_CODES, validateHeaderName, validateHeaderValue } = http;
