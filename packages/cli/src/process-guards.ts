import { type Boot, containStrayError, reportFailure } from '#boot';
import { onStopSignals } from './process-events.ts';

/** Makes the process drain on a signal, and decides what an error that nothing caught brings down. */
export function guardProcess(boot: Boot): void {
  const stop = (): void => void drain(boot).then(() => process.exit());
  onStopSignals(stop, () => boot.hurry());
  containStrayErrors(boot, stop);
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
