import { type Boot, currentExchange } from '#boot';

/** Makes the process drain on a signal, and decides what an error that nothing caught brings down. */
export function guardProcess(boot: Boot): void {
  let exitCode: number | undefined;
  const stop = (code: number): void => {
    exitCode = Math.max(exitCode ?? 0, code);
    void boot.close().then(() => process.exit(exitCode));
  };
  const onSignal = (): void => (exitCode === undefined ? stop(0) : boot.servers.hurry());
  const onStray = (error: unknown): void => {
    const exchange = currentExchange();
    if (exchange) exchange.fail(error);
    else boot.app.log.error('An error outside any request is stopping the server', error);
    if (!exchange || boot.config.strayErrors === 'exit') stop(1);
  };
  process.on('SIGTERM', onSignal).on('SIGINT', onSignal);
  process.on('uncaughtException', onStray).on('unhandledRejection', onStray);
}
