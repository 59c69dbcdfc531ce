// What the other folders may take from Node directly: the protocol's facts, and the types that apps see.
import type * as Http from 'node:http';
import type * as Https from 'node:https';
import { createRequire } from 'node:module';
import { isIP } from 'node:net';

export type IncomingHttpHeaders = Http.IncomingHttpHeaders;
export type IncomingMessage = Http.IncomingMessage;
export type ServerResponse = Http.ServerResponse;
export type Server = Http.Server;
export type HttpsServer = Https.Server;

/** An `import` would read each of its exports, and since Node 22 those for WebSocket load all of undici. */
export const http: typeof Http = createRequire(import.meta.url)('node:http');

export const { METHODS, STATUS_CODES, validateHeaderName, validateHeaderValue } = http;

export function isIpAddress(text: string): boolean {
  return isIP(text) !== 0;
}
