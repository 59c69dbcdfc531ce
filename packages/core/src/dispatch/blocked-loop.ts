import { createHook } from 'node:async_hooks';
import { timeSpentLoading } from '#common';
import type { Context } from '../handler/context.ts';
import { currentExchange } from '../http/exchange.ts';

const LONGEST_TURN_MS = 100;
const FIX = 'No other request ran meanwhile: move the work to a task (fastr generate task NAME).';

/** Set while the watch is on. Requests begin outside their spaces, and several in one callback. */
export let noteRequest: ((context: Context) => void) | undefined;

/** Warns of each request that holds the event loop. It times every callback, so it is for development. */
export function watchEventLoop(): void {
  if (noteRequest) return;
  let depth = 0;
  let began = 0;
  let running: Context | undefined;
  const busyTime = (): number => performance.now() - timeSpentLoading();

  function beginTurn(context?: Context): void {
    began = busyTime();
    running = context;
  }

  function endTurn(): void {
    const ms = Math.round(busyTime() - began);
    const context =
      ms > LONGEST_TURN_MS ? (running ?? (currentExchange() as Context | undefined)) : undefined;
    const name = context?.match?.route.target.name;
    running = undefined;
    if (name === undefined) return;
    setImmediate(() => context?.log.warn(`${name} blocked the event loop for ${ms} ms. ${FIX}`));
  }

  noteRequest = (context) => {
    if (running) endTurn();
    beginTurn(context);
  };
  createHook({
    before() {
      if (depth++ === 0) beginTurn();
    },
    after() {
      if (depth > 0 && --depth === 0) endTurn();
    },
  }).enable();
}
