import { type Boot, containStrayError, reportFailure, standaloneLogOutput } from '#boot';

// Under `npm start`, one Ctrl-C arrives twice: from the terminal, and passed on by npm.
const ECHO_MS = 200;

/** Makes the process drain on a signal, and decides what an error that nothing caught brings down. */
export function guardProcess(boot: Boot): void {
  const stop = (): void => void drain(boot).then(() => process.exit());
  onStopSignals(stop, () => boot.hurry());
  containStrayErrors(boot, stop);
}

/** Without these listeners, a `console` line on a full disk or a closed pipe can be an uncaught error. */
export function survivePrintErrors(): void {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', () => standaloneLogOutput().countDropped());
  }
}

/** Exits if it fails: that would otherwise be a stray error, which asks for the same drain again, without end. */
export function drain(boot: Boot, options?: Parameters<Boot['close']>[0]): Promise<void> {
  return boot.close(options).catch((error: unknown) => {
    reportFailure(boot.runtime, error, {
      source: 'The shutdown',
      line: ['The server could not stop in good order', error],
    });
    process.exit(1);
  });
}

/** The first SIGTERM or SIGINT calls `stop`, and any later one `hurry`. */
export function onStopSignals(stop: (signal: NodeJS.Signals) => void, hurry: () => void): void {
  let firstAt: number | undefined;
  const onSignal = (signal: NodeJS.Signals): void => {
    if (firstAt === undefined) {
      firstAt = performance.now();
      stop(signal);
    } else if (performance.now() - firstAt > ECHO_MS) hurry();
  };
  process.on('SIGTERM', onSignal).on('SIGINT', onSignal);
}

/** An uncaught error fails the request that it came from, or is reported under its `app.run`. Any other sets the exit code and calls `stop`. */
export function containStrayErrors(boot: Boot, stop: () => void): void {
  const onStray = (error: unknown): void => {
    if (!containStrayError(error)) {
      const line = ['An error outside any request is stopping the server', error];
      reportFailure(boot.runtime, error, { source: 'The process', line });
    } else if (boot.config.strayErrors !== 'exit') return;
    process.exitCode = 1;
    stop();
  };
  process.on('uncaughtException', onStray).on('unhandledRejection', onStray);
}
