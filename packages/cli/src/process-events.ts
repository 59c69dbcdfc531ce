import { standaloneLogOutput } from '#launch';

// Under `npm start`, one Ctrl-C arrives twice: from the terminal, and passed on by npm.
const ECHO_MS = 200;

/** The first of `signals` calls `stop`, and any later one `hurry`. Gives a function that stops listening. */
export function onStopSignals(
  stop: (signal: NodeJS.Signals) => void,
  hurry: () => void,
  signals: NodeJS.Signals[] = ['SIGTERM', 'SIGINT'],
): () => void {
  let firstAt: number | undefined;
  const onSignal = (signal: NodeJS.Signals): void => {
    if (firstAt === undefined) {
      firstAt = performance.now();
      stop(signal);
    } else if (performance.now() - firstAt > ECHO_MS) hurry();
  };
  for (const signal of signals) process.on(signal, onSignal);
  return () => {
    for (const signal of signals) process.off(signal, onSignal);
  };
}

/** Without these listeners, a `console` line on a full disk or a closed pipe can be an uncaught error. */
export function survivePrintErrors(): void {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', () => standaloneLogOutput().countDropped());
  }
}
