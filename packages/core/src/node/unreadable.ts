import type { ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import type { Timeouts } from '../support/limits.ts';
import { formatBytes } from '../support/limits.ts';
import { http } from './http.ts';

type ParseError = NodeJS.ErrnoException & { reason?: string };

/** Refuses a request that Node could not read. Its own replies to those have a status and say no more. */
export function refuseUnreadable(error: ParseError, socket: Duplex, timeouts: Timeouts): void {
  // Nothing may be written into the middle of an earlier request's reply.
  const replying = Reflect.get(socket, '_httpMessage') as ServerResponse | undefined;
  if (socket.writable && !replying?.headersSent) {
    const [status, detail] = refusalFor(error, timeouts);
    const body = JSON.stringify({ type: 'about:blank', title: http.STATUS_CODES[status], status, detail });
    const head = [
      `HTTP/1.1 ${status} ${http.STATUS_CODES[status]}`,
      'Connection: close',
      'Content-Type: application/problem+json',
      `Content-Length: ${Buffer.byteLength(body)}`,
    ];
    socket.write(`${head.join('\r\n')}\r\n\r\n${body}`);
  }
  socket.destroy();
}

function refusalFor({ code, reason }: ParseError, timeouts: Timeouts): [status: number, detail: string] {
  switch (code) {
    case 'ERR_HTTP_REQUEST_TIMEOUT':
      return [408, `The headers did not arrive within ${timeouts.headers} ms (timeouts.headers).`];
    case 'HPE_HEADER_OVERFLOW':
      return [
        431,
        `The URL and headers are larger than ${formatBytes(http.maxHeaderSize)}. Cookies are often why.`,
      ];
    case 'HPE_CHUNK_EXTENSIONS_OVERFLOW':
      return [413, "The body's chunk extensions are too large."];
    default:
      return [400, `The request is not valid HTTP: ${reason ?? code}.`];
  }
}
