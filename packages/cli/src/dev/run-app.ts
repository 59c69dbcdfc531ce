// Runs the app under `fastr dev`, on the orders of the restarter.
import type { Socket } from 'node:net';
import { loadedModules } from '#loader';
import { onStopSignals, survivePrintErrors } from '../process-events.ts';
import { containStrayErrors } from '../process-guards.ts';
import { watchEventLoop } from './blocked-loop.ts';
import { Browsers } from './browsers.ts';
import { Front } from './front.ts';
import type { BootOrder, Order, Report } from './protocol.ts';
import { Reloader } from './reloader.ts';

const report = (message: Report): void => void process.send?.(message, () => {});

process.once('message', ({ root, env }: BootOrder) => {
  Object.assign(process.env, env);
  runApp(root);
});

function runApp(root: string): void {
  const browsers = new Browsers();
  const app = new Reloader(root, {
    onConfigured(boot) {
      containStrayErrors(boot, retire);
      front.serve(boot);
    },
    onSettled(change) {
      if (change === 'styles') browsers.restyle();
      else if (change === 'app') browsers.refresh(app.problem);
      report({ type: 'idle', sources: { modules: loadedModules(), pluginFolders: app.pluginFolders } });
    },
    onStale: () => report({ type: 'restart' }),
  });
  const front = new Front(app, browsers);

  let isRetiring = false;

  function retire(): void {
    if (!isRetiring) void front.close().then(() => process.exit());
    isRetiring = true;
  }

  survivePrintErrors();
  onStopSignals(retire, () => process.exit(1));
  process.on('disconnect', retire).on('message', (order: Order, socket) => {
    if (order.type === 'changed') app.change(order.files);
    else if (order.type === 'retire') retire();
    // There is no socket if its client left while it waited.
    else if (socket) front.accept(socket as Socket);
  });

  app.start();
  // It slows every promise, and a boot is made of little else.
  void app.busy?.then(watchEventLoop);
}
