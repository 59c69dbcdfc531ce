// The entry of each worker process.

import cluster, { type Worker } from 'node:cluster';
import { on, once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { WorkerCounts } from 'fastr/plugins';
import { Boot, MemoryHub } from '#boot';
import { FastrError } from '#common';
import { keepSnapshot, type Snapshot } from '#loader';
import { findAppRoot } from '../app-root.ts';
import { explain } from '../failure.ts';
import { survivePrintErrors } from '../process-events.ts';
import { containStrayErrors, drain } from '../process-guards.ts';
import { addressOf, listen, settleMigrations } from '../serve.ts';
import { refuseExpiredHandovers } from './handover.ts';
import { sendHeartbeats } from './heartbeat.ts';
import { type Instruction, type Orders, PROTOCOL, type Report } from './protocol.ts';
import { releaseOf } from './release.ts';
import { RemoteHub } from './remote-hub.ts';
import { supervisorCounts } from './shared-counts.ts';

function report(message: Report): Promise<unknown> {
  return new Promise((resolve) => process.send?.(message, resolve));
}

async function work(orders: Orders): Promise<void> {
  if (orders.protocol !== PROTOCOL) {
    const problem = 'This version of Fastr cannot work under the one that is running.';
    throw new FastrError('FASTR_NEEDS_RESTART', problem, 'Restart the server instead of reloading it.');
  }
  const folder = process.cwd();
  keepSnapshot(orders.hasRelease ? await askForSnapshot() : []);
  const boot = await Boot.configure({ root: findAppRoot() });
  boot.requireServerSettings();
  boot.app.provide(WorkerCounts, supervisorCounts());
  const { port: asked, host } = addressOf(orders);
  if (boot.config.channels instanceof MemoryHub) {
    boot.config.channels = await RemoteHub.connect();
    boot.runtime.channels.connect(boot.config.channels);
  }
  await boot.build();
  // A release that has served has its migrations. Any other that is pending, running or failed is a later one's.
  if (!orders.hasRelease) {
    await settleMigrations(boot, orders.migrate, () => report({ fastr: 'migrating' }));
    await report({ fastr: 'migrated' });
  }
  await boot.start();
  const release = releaseOf(boot, folder);
  if (!orders.hasRelease) await report({ fastr: 'release', ...release });
  const port = asked || (await freePort());
  const url = await listen(boot, { port, host });
  obey(boot);
  const { shutdown: shutdownMs, stuck: stuckMs } = boot.runtime.timeouts;
  await report({ fastr: 'ready', url, address: { port: String(port), host }, shutdownMs, stuckMs });
  sendHeartbeats(stuckMs);
}

async function askForSnapshot(): Promise<Snapshot> {
  void report({ fastr: 'needsSnapshot' });
  for await (const [message] of on(process, 'message'))
    if (message.fastr === 'snapshot') return message.snapshot;
  return [];
}

/** Node would have a worker exit at once when its supervisor has gone, with its requests or its migration half done. */
function stopWhenOrphaned(worker: Worker): void {
  worker.once('disconnect', () => {
    if (worker.exitedAfterDisconnect) return;
    worker.exitedAfterDisconnect = true;
    process.kill(process.pid, 'SIGTERM');
  });
}

function obey(boot: Boot): void {
  const stop = async (isReplaced: boolean, drainMs = boot.runtime.timeouts.shutdown): Promise<void> => {
    await drain(boot, { isReplaced, drainMs });
    if (!process.connected) process.exit();
    // A round trip, so that a connection that was on its way here is handed back to the supervisor.
    process.once('disconnect', () => process.exit());
    cluster.worker?.disconnect();
    // That also waits for any other server that the app has left open.
    setTimeout(() => process.exit(), 1000);
  };
  const leave = (): void => {
    void report({ fastr: 'leaving' });
    void stop(true);
  };
  process.on('message', (instruction: Instruction) => {
    if (instruction.fastr === 'hurry') boot.hurry();
    if (instruction.fastr === 'stop' || instruction.fastr === 'retire')
      void stop(instruction.fastr === 'retire', instruction.drainMs);
  });
  // A terminal or a service manager signals every process, and then the supervisor should hear of it first.
  const onSignal = (): void => void setTimeout(leave, 100);
  process.on('SIGTERM', onSignal).on('SIGINT', onSignal);
  containStrayErrors(boot, leave);
}

/** Left to the cluster, port 0 would become another port whenever no worker was listening. */
async function freePort(): Promise<number> {
  const probe = createServer().listen({ port: 0, host: '127.0.0.1', exclusive: true });
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

process.on('SIGHUP', () => {});
survivePrintErrors();
refuseExpiredHandovers();
stopWhenOrphaned(cluster.worker as Worker);
await work(JSON.parse(process.argv[2] as string)).catch(async (error: unknown) => {
  await report({ fastr: 'failed', explanation: explain(error) });
  process.exit(1);
});
