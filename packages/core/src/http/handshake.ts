import type { IncomingMessage } from 'node:http';
import { HttpError } from '../support/http-error.ts';

export function asksForWebSocket({ method, headers }: IncomingMessage): boolean {
  return method === 'GET' && headers.upgrade?.toLowerCase() === 'websocket';
}

/** Refuses what cannot be upgraded while that can still be an ordinary reply, which plugins and the log see. */
export function checkHandshake(req: IncomingMessage): void {
  const { connection = '', 'sec-websocket-key': key = '', 'sec-websocket-version': version } = req.headers;
  if (!asksForWebSocket(req) || !/\bupgrade\b/i.test(connection) || version !== '13') {
    const headers = { upgrade: 'websocket', 'sec-websocket-version': '13' };
    throw new HttpError(426, 'This address takes WebSocket connections (version 13).', { headers });
  }
  if (!/^[+/\w]{22}==$/.test(key)) throw new HttpError(400, 'Sec-WebSocket-Key must be 16 bytes in base64.');
}
