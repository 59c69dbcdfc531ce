import { createHook } from 'node:async_hooks';
import { timeSpentLoading } from '#common';
import type { Context } from '../handler/context.ts';
import { currentExchange } from '../http/exchange.ts';

const LONGEST_TURN_MS = 100;

/** Set while the watch is on. A request's first turn begins in a socket's callback, outside its space. */
export let noteRequest: ((context: Context) => void) | undefined;

/** Warns of each request that holds the event loop. It times every callback, so it is for development. */
export function watchEventLoop(): void {
  if (noteRequest) return;
  let depth = 0;
  let began = 0;
  let running: Context | undefined;
  const busyTime = (): number => performance.now() - timeSpentLoading();

  noteRequest = (context) => {
    running = context;
  };
  createHook({
    before() {
      if (depth++ === 0) [began, running] = [busyTime(), undefined];
    },
    after() {
      if (depth === 0 || --depth > 0) return;
      const ms = Math.round(busyTime() - began);
      const context =
        ms > LONGEST_TURN_MS ? (running ?? (currentExchange() as Context | undefined)) : undefined;
      const name = context?.match?.route.target.name;
      running = undefined;
      if (name === undefined) return;
      const fix = 'No other request ran meanwhile: move the work to a task (fastr generate task NAME).';
      setImmediate(() => context?.log.warn(`${name} blocked the event loop for ${ms} ms. ${fix}`));
    },
  }).enable();
}
