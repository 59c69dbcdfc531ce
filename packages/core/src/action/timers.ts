import type { Blueprint, Step } from './blueprint.ts';
import type { Transport } from './transports/transport.ts';

/** Starts an action's periodic timers and its keep-alive. */
export function startTimers(
  run: { attempt(step: Step): Promise<void> },
  blueprint: Blueprint,
  transport: Transport,
): NodeJS.Timeout[] {
  const timers = blueprint.timers.map(({ step, delay }) => {
    let isRunning = false;
    return setInterval(async () => {
      if (isRunning) return;
      isRunning = true;
      await run.attempt(step);
      isRunning = false;
    }, delay);
  });
  const delay = blueprint.keepAlive ?? transport.keepAliveDelay;
  return delay ? timers.concat(setInterval(() => transport.keepAlive(), delay)) : timers;
}
