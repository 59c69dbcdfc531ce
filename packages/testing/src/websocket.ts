import { on, once } from 'node:events';
import type { IncomingMessage } from 'node:http';
import { WebSocket } from 'ws';
import { FastrError } from '#common';
import type { CookieJar } from './cookie-jar.ts';

export interface TestSocket {
  /** Data that is neither a string nor bytes goes as JSON. */
  send(data: unknown): Promise<void>;
  /** The next message: text as a string, binary as a Buffer. Rejects, with `closeCode`, once there can be none. */
  next(): Promise<string | Buffer>;
  close(code?: number): Promise<void>;
}

export async function openSocket(
  url: URL,
  headers: Headers,
  jar: CookieJar,
  end: AbortSignal,
): Promise<TestSocket> {
  const socket = new WebSocket(url, { headers: Object.fromEntries(headers) });
  const messages = on(socket, 'message', { close: ['close'] });
  const closed = new Promise<number>((resolve) => socket.on('close', resolve));
  const terminate = (): void => socket.terminate();
  end.addEventListener('abort', terminate);
  void closed.then(() => end.removeEventListener('abort', terminate));

  let status: number | undefined;
  const keepCookies = (reply: IncomingMessage): void => jar.keep(reply.headers['set-cookie'] ?? [], url);
  socket.on('upgrade', keepCookies).on('unexpected-response', (_, reply) => {
    keepCookies(reply);
    status = reply.statusCode;
    terminate();
  });
  await once(socket, 'open').catch((error: unknown) => {
    if (status === undefined) throw error;
    const problem = `${url.pathname} answered ${status} to a WebSocket.`;
    throw Object.assign(new FastrError('FASTR_REFUSED', problem, 'Check its route and its beforeStart.'), {
      status,
    });
  });

  return {
    send: (data) =>
      new Promise((resolve, reject) => {
        const message = typeof data === 'string' || data instanceof Uint8Array ? data : JSON.stringify(data);
        socket.send(message, (error) => (error ? reject(error) : resolve()));
      }),
    async next() {
      const { done, value } = await messages.next();
      if (!done) return value[1] ? value[0] : String(value[0]);
      const closeCode = await closed;
      const error = new FastrError(
        'FASTR_CLOSED',
        `The WebSocket closed with ${closeCode}.`,
        'It has no more messages.',
      );
      throw Object.assign(error, { closeCode });
    },
    async close(code = 1000) {
      socket.close(code);
      await closed;
    },
  };
}
