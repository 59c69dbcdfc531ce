import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { listenError, loadDotenv, urlOf } from '#launch';
import { type AddressFlags, portOf } from '../address.ts';
import { findAppRoot } from '../app-root.ts';
import { onStopSignals, survivePrintErrors } from '../process-events.ts';
import { Restarter } from './restarter.ts';

/** Holds the port and watches the files. The app runs in a child process, which can be replaced behind them. */
export async function develop(flags: AddressFlags): Promise<void> {
  survivePrintErrors();
  const root = findAppRoot();
  try {
    loadDotenv(root);
  } catch {
    // The app reads it too, and shows the mistake.
  }
  const [port, host] = [portOf(flags), flags.host ?? '127.0.0.1'];
  const server = createServer({ pauseOnConnect: true, noDelay: true });
  await once(server.listen(port, host), 'listening').catch((error) => {
    throw listenError(error, host, port);
  });

  const startedAt = Date.now();
  const url = urlOf(host, (server.address() as AddressInfo).port);
  const restarter = new Restarter(root, url);
  server.on('connection', (socket) => restarter.accept(socket));
  onStopSignals(
    () => {
      server.close();
      restarter.stop();
    },
    () => restarter.kill(),
  );

  // Loaded while the app boots.
  const { watchApp } = await import('./watcher.ts');
  const watcher = watchApp(root, startedAt, (files) => restarter.change(files));
  restarter.followSources(watcher.include);
  await restarter.firstBoot;
  await watcher.ready();
  console.log(`Fastr is listening on ${url} (development)`);
}
