import { badValue } from '#common';
import { checkTask, type Task } from '#tasks';
import type { Exchange } from '../exchange/exchange.ts';
import type { Chunk } from '../reply/reply.ts';
import { ReplyStream } from '../reply/reply-stream.ts';

/** The body of a reply whose headers have left, as `deferResponse` hands it to its callback. */
export interface DeferredResponse {
  /** Leaves at once. Await it to go at the client's pace. */
  sendData(data: Chunk): Promise<void>;
  /** Calls `callback` once, however the reply ended. */
  closed(callback: () => unknown): void;
  /** Runs a task on a thread and hands its result to `callback`. The task is cancelled if the client leaves. */
  task<A, R>(task: Task<A, R>, argument: A, callback: (result: R) => unknown): void;
  succeed(): void;
  /** Logs `error` and cuts the connection, so that the client cannot take what it got for the whole. */
  fail(error?: unknown): void;
}

/** A body that calls `produce` when the headers have left. */
export function deferredBody(
  exchange: Exchange,
  produce: (response: DeferredResponse) => unknown,
): ReplyStream {
  if (typeof produce !== 'function')
    throw badValue("deferResponse's third argument", produce, '(response) => { … }');
  const onClosed: (() => unknown)[] = [];
  let running = 0;
  let endLeftover: (() => void) | undefined;

  // A drain waits for an open reply, and so must be told of the callbacks that outlive it.
  const noteLeftover = (): void => {
    if (running > 0 && stream.destroyed)
      endLeftover ??= exchange.runtime.open.addLeftover(exchange.source, exchange.timeouts.action);
  };
  const run = async (work: () => Promise<void>): Promise<void> => {
    running++;
    noteLeftover();
    await work();
    if (--running > 0) return;
    endLeftover?.();
    endLeftover = undefined;
  };

  const stream = new ReplyStream({
    start: () => void run(() => exchange.callback(produce)(response)),
    closed(dropped) {
      if (dropped) exchange.log.warn('Dropped a client that was too far behind.');
      noteLeftover();
      for (const callback of onClosed.splice(0)) void run(exchange.callback(callback));
    },
  });

  const response: DeferredResponse = {
    sendData(data) {
      if (typeof data !== 'string' && !(data instanceof Uint8Array)) {
        throw badValue('What sendData takes', data, 'a string or bytes');
      }
      return stream.send(data);
    },
    closed(callback) {
      if (stream.destroyed) void run(exchange.callback(callback));
      else onClosed.push(callback);
    },
    task(task, argument, callback) {
      checkTask(task);
      if (typeof callback !== 'function')
        throw badValue("response.task's last argument", callback, '(result) => { … }');
      void run(() =>
        task(argument, { signal: exchange.signal }).then(exchange.callback(callback), response.fail),
      );
    },
    succeed: () => stream.finish(),
    fail(error = new Error('The deferred reply failed.')) {
      if (stream.isOpen) stream.cut();
      exchange.fail(error);
    },
  };
  return stream;
}
