import type { ChildProcess } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { EventEmitter, once } from 'node:events';
import type { Socket } from 'node:net';
import { forkApp, mayBeDebugged } from './fork.ts';
import type { BootOrder, Order, Report, Sources } from './protocol.ts';

// An app that takes no notice of a save for this long is in an endless loop or wait.
const PATIENCE_MS = 10_000;
// Past the default of timeouts.shutdown, which such an app cannot keep by itself.
const LONGEST_STOP_MS = 15_000;

/** Keeps one process running the app. Connections wait, unread, while it is being replaced. */
export class Restarter {
  readonly #reports = new EventEmitter<{ idle: [sources: Sources] }>();
  readonly firstBoot: Promise<unknown> = once(this.#reports, 'idle');
  readonly #boot: BootOrder;
  readonly #waiting: Socket[] = [];
  #child: ChildProcess;
  #state: 'booting' | 'serving' | 'restarting' | 'stopping' = 'booting';
  #sources: Sources = { modules: [], pluginFolders: [] };
  #watchdog: NodeJS.Timeout | undefined;

  constructor(root: string, url: string) {
    // For an app with no secret of its own, so that its sessions outlive a restart.
    const secret = randomBytes(32).toString('hex');
    this.#boot = { root, env: { FASTR_DEV_URL: url, FASTR_SPARE_SECRET: secret } };
    this.#child = this.#fork();
  }

  accept(socket: Socket): void {
    socket.on('error', () => socket.destroy());
    if (this.#state === 'serving') this.#send({ type: 'connection' }, socket);
    else this.#waiting.push(socket);
  }

  change(files: string[]): void {
    // The next process has read nothing yet, so it cannot miss a change.
    if (this.#state === 'booting' || this.#state === 'serving') this.#send({ type: 'changed', files });
    if (!mayBeDebugged && this.#state !== 'stopping')
      this.#watchdog ??= setTimeout(() => this.#giveUp(), PATIENCE_MS);
  }

  /** Tells `listener` of what the app is made of, now and after each reload. */
  followSources(listener: (sources: Sources) => void): void {
    listener(this.#sources);
    this.#reports.on('idle', listener);
  }

  stop(): void {
    this.#state = 'stopping';
    this.#send({ type: 'retire' });
    setTimeout(() => this.kill(), LONGEST_STOP_MS);
  }

  kill(): void {
    this.#child.kill('SIGKILL');
  }

  #fork(): ChildProcess {
    this.#state = 'booting';
    this.#calm();
    const child = forkApp();
    // If it has died, its exit says so.
    child.send(this.#boot, () => {});
    return child
      .on('message', (report) => this.#hear(report as Report))
      .on('exit', (code, signal) => {
        if (this.#state === 'restarting') this.#child = this.#fork();
        else this.#exit(code, signal);
      });
  }

  #hear(report: Report): void {
    if (this.#state === 'stopping' || this.#state === 'restarting') return;
    if (report?.type === 'restart') {
      this.#calm();
      this.#state = 'restarting';
      this.#send({ type: 'retire' });
    } else if (report?.type === 'idle') {
      this.#calm();
      this.#state = 'serving';
      this.#sources = report.sources;
      for (const socket of this.#waiting.splice(0)) this.#send({ type: 'connection' }, socket);
      this.#reports.emit('idle', report.sources);
    }
  }

  #send(order: Order, socket?: Socket): void {
    this.#child.send(order, socket, (error) => error && socket?.destroy());
  }

  #calm(): void {
    clearTimeout(this.#watchdog);
    this.#watchdog = undefined;
  }

  #giveUp(): void {
    if (this.#state === 'stopping') return;
    console.error(`The app has not responded for ${PATIENCE_MS / 1000} s, so it is being restarted.`);
    this.#state = 'restarting';
    this.kill();
  }

  #exit(code: number | null, signal: string | null): never {
    // Ctrl-C reaches the child too, and ends one that is not listening for it yet.
    const wasAsked = signal === 'SIGINT' || (this.#state === 'stopping' && signal === 'SIGTERM');
    if (signal && !wasAsked && this.#state !== 'stopping') console.error(`The app was ended by ${signal}.`);
    process.exit(code ?? (wasAsked ? 0 : 1));
  }
}
