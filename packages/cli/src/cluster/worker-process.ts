import cluster, { type Worker } from 'node:cluster';
import { log } from 'fastr';
import { Handover } from './handover.ts';
import { watchHeartbeats } from './heartbeat.ts';
import type { Instruction, Orders, Readiness, Report } from './protocol.ts';
import { currentRelease } from './release.ts';

const BOOT_LIMIT_MS = 60_000;
// A worker keeps its own deadline. This much later, its event loop must be stuck.
const KILL_MARGIN_MS = 5000;
// In times `timeouts.stuck`. What looks like an endless loop may be a long query, which should finish.
const STUCK_GRACE = 20;
const LONGEST_GRACE_MS = 2 ** 31 - 1;

/** One worker, as the supervisor sees it. */
export class WorkerProcess {
  readonly process: Worker['process'];
  /** Resolves once it accepts requests, or to why it never will. */
  readonly booted: Promise<Readiness | string>;
  /** Resolves when it no longer accepts requests, to the reason. */
  readonly left: Promise<string>;
  /** Resolves if its event loop is blocked for `timeouts.stuck`, to that time. */
  readonly stuck: Promise<number>;
  /** Resolves when it has gone, to whether it ended well. */
  readonly exited: Promise<boolean>;
  #readiness: Readiness | undefined;
  #isStopping = false;
  #killTimer: NodeJS.Timeout | undefined;

  constructor(orders: Orders) {
    cluster.setupPrimary({ ...currentRelease(), args: [JSON.stringify(orders)] });
    const worker = cluster.fork();
    this.process = worker.process;
    const handover = this.process.pid ? new Handover(this.process) : undefined;
    this.stuck = new Promise((resolve) => {
      this.#on('ready', ({ stuckMs }) => {
        if (stuckMs === undefined || !handover) return;
        handover.mayTakeBack = true;
        watchHeartbeats(this.process, stuckMs, () => resolve(stuckMs));
      });
    });
    const ended = new Promise<string>((resolve) => {
      // Unlike `exit`, this comes after its last message, and also when it could not be started.
      this.process.once('close', (code, signal) => {
        clearTimeout(this.#killTimer);
        resolve(signal ? `was killed by ${signal}` : `exited with code ${code}`);
      });
    });
    worker.on('error', (error) => this.process.pid ?? log.error('Could not start a worker', error));

    this.exited = ended.then(() => this.process.exitCode === 0 || (this.#isStopping && !this.#readiness));
    this.left = new Promise((resolve) => {
      this.#on('leaving', () => resolve('is draining'));
      void ended.then(resolve);
    });
    this.booted = new Promise((resolve) => {
      this.#on('ready', (readiness) => {
        this.#limitBoot(false);
        this.#readiness = readiness;
        resolve(readiness);
      });
      this.#on('failed', ({ explanation }) => resolve(explanation));
      void ended.then((how) => resolve(`A worker ${how} while it booted.`));
    });

    this.#limitBoot(true);
    this.#on('migrating', () => this.#limitBoot(false));
    this.#on('migrated', () => this.#limitBoot(true));
  }

  /** Retires a stuck worker, with time to finish what it has. */
  setAside(): void {
    const drainMs = Math.min((this.#readiness?.stuckMs ?? 0) * STUCK_GRACE, LONGEST_GRACE_MS);
    this.#instruct({ fastr: 'retire', drainMs });
    this.#killAfter(drainMs, 'finish');
  }

  /** Has it drain and exit. One that is still booting has nothing to drain. */
  stop(how: 'stop' | 'retire'): void {
    if (!this.#readiness) this.process.kill('SIGTERM');
    this.#instruct({ fastr: how });
    if (!this.#isStopping) this.#killAfter((this.#readiness?.shutdownMs ?? 0) + KILL_MARGIN_MS, 'stop');
    this.#isStopping = true;
  }

  hurry(): void {
    this.#instruct({ fastr: 'hurry' });
    this.#killAfter(KILL_MARGIN_MS, 'stop');
  }

  #instruct(instruction: Instruction): void {
    // It may have gone already, which `exited` reports.
    this.process.send?.(instruction, () => {});
  }

  #on<Kind extends Report['fastr']>(kind: Kind, listener: (report: Report & { fastr: Kind }) => void): void {
    this.process.on(
      'message',
      (report: Report & { fastr: Kind }) => report?.fastr === kind && listener(report),
    );
  }

  #limitBoot(isLimited: boolean): void {
    if (this.#isStopping) return;
    if (isLimited) this.#killAfter(BOOT_LIMIT_MS, 'boot');
    else clearTimeout(this.#killTimer);
  }

  #killAfter(ms: number, job: string): void {
    clearTimeout(this.#killTimer);
    this.#killTimer = setTimeout(() => {
      if (this.process.kill('SIGKILL'))
        log.error(`Killed worker ${this.process.pid}, which did not ${job} in ${ms} ms`);
    }, ms);
  }
}
