import { createHook } from 'node:async_hooks';
import { aroundSpan } from 'fastr/lspace';
import { currentExchange, type Exchange } from '#boot';
import { timeSpentLoading } from '#common';

const LONGEST_TURN_MS = 100;
const FIX = 'No other request ran meanwhile: move the work to a task (fastr generate task NAME).';

/** Warns of each request that holds the event loop. It times every callback, so it is for development. */
export function watchEventLoop(): void {
  let depth = 0;
  let began = 0;
  let running: Exchange | undefined;
  const busyTime = (): number => performance.now() - timeSpentLoading();

  function beginTurn(exchange?: Exchange): void {
    began = busyTime();
    running = exchange;
  }

  function endTurn(): void {
    const ms = Math.round(busyTime() - began);
    const exchange = ms > LONGEST_TURN_MS ? (running ?? currentExchange()) : undefined;
    const name = exchange?.match?.route.target.name;
    running = undefined;
    if (name === undefined) return;
    setImmediate(() => exchange?.log.warn(`${name} blocked the event loop for ${ms} ms. ${FIX}`));
  }

  // Requests begin outside their spaces, and several in one callback.
  aroundSpan(({ name }, run) => {
    if (name !== 'request') return run();
    if (running) endTurn();
    beginTurn(currentExchange());
    return run();
  });
  createHook({
    before() {
      if (depth++ === 0) beginTurn();
    },
    after() {
      if (depth > 0 && --depth === 0) endTurn();
    },
  }).enable();
}
