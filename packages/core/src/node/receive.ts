import type { IncomingMessage } from 'node:http';
import type { Exchange } from '../exchange/exchange.ts';
import { ClientLeft, HttpError } from '../support/http-error.ts';
import { tooLarge } from '../support/limits.ts';

const SLOWEST_BYTES_PER_MS = 1024 / 1000;

export function takeArrived(req: IncomingMessage): Buffer | undefined {
  const isReady = req.complete && !req.destroyed && !req.readableDidRead && req.headers.expect === undefined;
  // With its size, since Node 26 otherwise gives only the first chunk.
  return (isReady && req.read(req.readableLength)) || undefined;
}

export function receive(
  exchange: Exchange,
  limit: 'body' | 'upload',
  take: (chunk: Buffer) => void,
): Promise<number> {
  const { limits, timeouts } = exchange;
  const { req, res } = exchange.wire;
  return new Promise((resolve, reject) => {
    if (Number(req.headers['content-length']) > limits[limit]) throw tooLarge(limits, limit);
    if (req.readableDidRead) {
      throw new Error(
        "The request's body was already read, by middleware perhaps. Fastr parses bodies itself.",
      );
    }
    if (req.destroyed) throw new ClientLeft();
    // Only now, so that a client that asked first is spared sending what would be refused.
    if (req.headers.expect !== undefined && req.httpVersion === '1.1' && !res.headersSent)
      res.writeContinue();

    let size = 0;
    let sizeAtLastCheck = 0;
    const pace = setInterval(() => {
      // While the request is paused, the server is the slow one.
      if (size - sizeAtLastCheck < timeouts.body * SLOWEST_BYTES_PER_MS && !req.isPaused()) {
        settle(new HttpError(408, `The body came at under 1 KiB/s for ${timeouts.body} ms (timeouts.body).`));
      }
      sizeAtLastCheck = size;
    }, timeouts.body);

    const onData = (chunk: Buffer): void => {
      size += chunk.length;
      try {
        if (size > limits[limit]) throw tooLarge(limits, limit);
        take(chunk);
      } catch (error) {
        settle(error);
      }
    };
    const onClose = (): void => settle(new ClientLeft());
    const settle = (error?: unknown): void => {
      clearInterval(pace);
      req.off('data', onData).off('end', settle).off('close', onClose);
      if (error) reject(error);
      else resolve(size);
    };
    req.on('data', onData).on('end', settle).on('close', onClose);
    // Once the reply is out, Node no longer tells the request that its connection has gone.
    exchange.onEnd(() => req.complete || onClose());
  });
}
