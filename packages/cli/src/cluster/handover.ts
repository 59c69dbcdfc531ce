import type { Worker } from 'node:cluster';

/**
 * The cluster keeps a connection open until its worker says that it has it. If the worker dies first, that is
 * for ever: the client hangs, and the descriptor leaks. Only one is on its way at a time, so this closes the last.
 */
export function closeLostHandover(worker: Worker): void {
  const send = worker.process.send;
  let last: { close(): void } | undefined;
  worker.process.send = (...args: unknown[]): boolean => {
    if (Object(args[0]).act === 'newconn') last = args[1] as typeof last;
    return Reflect.apply(send, worker.process, args);
  };
  worker.process.once('close', () => worker.exitedAfterDisconnect || last?.close());
}
