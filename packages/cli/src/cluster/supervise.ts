import { onStopSignals } from '../process-events.ts';
import type { StartOptions } from '../serve.ts';
import { Supervisor } from './supervisor.ts';

/** Makes this process the supervisor of `count` workers, and prints their URL once they all accept requests. */
export async function supervise(count: number, options: StartOptions): Promise<void> {
  const supervisor = new Supervisor(count, options, options.migrate === true);
  onStopSignals(
    () => void supervisor.stop().then((endedWell) => process.exit(endedWell ? 0 : 1)),
    () => supervisor.hurry(),
  );
  process.on('SIGHUP', () => supervisor.reload()).on('exit', () => supervisor.kill());

  const outcome = await supervisor.start();
  if (supervisor.isStopping) return;
  if (typeof outcome === 'string') {
    console.error(outcome);
    await supervisor.stop();
    process.exit(1);
  }
  console.log(`Fastr is listening on ${outcome.url} (production, ${count} worker(s), pid ${process.pid})`);
}
