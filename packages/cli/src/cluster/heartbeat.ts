import type { ChildProcess } from 'node:child_process';
import { url as debuggerUrl } from 'node:inspector';
import { log } from 'fastr';
import type { Report } from './protocol.ts';

const beatMsOf = (stuckMs: number): number => Math.min(Math.max(stuckMs / 6, 50), 1000);

/** The worker's end: shows that its event loop turns. */
export function sendHeartbeats(stuckMs: number): void {
  const beat = (): void => {
    // The supervisor may have gone, which the cluster deals with.
    process.send?.({ fastr: 'beat', mayPause: debuggerUrl() !== undefined } satisfies Report, () => {});
  };
  beat();
  setInterval(beat, beatMsOf(stuckMs)).unref();
}

/** The supervisor's end: warns after a third of `stuckMs` without a beat, and calls `onStuck` after all of it. */
export function watchHeartbeats(worker: ChildProcess, stuckMs: number, onStuck: () => void): void {
  const beatMs = beatMsOf(stuckMs);
  const limit = Math.max(Math.ceil(stuckMs / beatMs), 6);
  const warnAt = Math.ceil(limit / 3);
  // Counted in ticks and not by the clock, so that a pause of the whole machine is held against nobody.
  let missed = -1;
  let mayPause = false;
  const timer = setInterval(() => {
    if (mayPause) return;
    if (++missed === warnAt)
      log.warn(`Worker ${worker.pid} has been blocked for ${Math.round(missed * beatMs)} ms`);
    if (missed === limit) onStuck();
  }, beatMs);
  worker.once('close', () => clearInterval(timer));
  worker.on('message', (report: Report) => {
    if (report?.fastr !== 'beat') return;
    if (missed >= warnAt) log.info(`Worker ${worker.pid} is responding again`);
    missed = -1;
    mayPause = report.mayPause;
  });
}
