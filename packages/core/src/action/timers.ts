import type { Plan, Step } from './plan.ts';
import type { Transport } from './transports/transport.ts';

/** Starts an action's periodic timers and its keep-alive. */
export function startTimers(
  run: { attempt(step: Step): Promise<void> },
  plan: Plan,
  transport: Transport,
): NodeJS.Timeout[] {
  const timers = plan.timers.map(({ step, delay }) => {
    let isRunning = false;
    return setInterval(async () => {
      if (isRunning) return;
      isRunning = true;
      await run.attempt(step);
      isRunning = false;
    }, delay);
  });
  const delay = plan.keepAlive ?? transport.keepAliveDelay;
  return delay ? timers.concat(setInterval(() => transport.keepAlive(), delay)) : timers;
}
