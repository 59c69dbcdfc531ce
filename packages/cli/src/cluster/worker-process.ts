import cluster, { type Worker } from 'node:cluster';
import { log } from 'fastr';
import { Handover } from './handover.ts';
import { watchHeartbeats } from './heartbeat.ts';
import type { Instruction, Orders, Readiness, Report } from './protocol.ts';
import { launchOf, type Release } from './release.ts';

const BOOT_LIMIT_MS = 60_000;
// A worker keeps its own deadline. This much later, its event loop must be stuck.
const KILL_MARGIN_MS = 5000;
// In times `timeouts.stuck`. What looks like an endless loop may be a long query, which should finish.
const STUCK_GRACE = 20;
const LONGEST_GRACE_MS = 2 ** 31 - 1;
const MIGRATED = 'migrated. To see what is left, run: fastr db status';

/** One worker, as the supervisor sees it. */
export class WorkerProcess {
  readonly process: Worker['process'];
  /** Resolves once it accepts requests, or to why it never will. */
  readonly booted: Promise<Readiness | string>;
  /** Resolves when it no longer accepts requests: to how it ended, or to nothing if it has begun to drain. */
  readonly left: Promise<string | undefined>;
  /** Resolves if its event loop is blocked for `timeouts.stuck`, to that time. */
  readonly stuck: Promise<number>;
  /** Resolves when it has gone, to whether it ended well. */
  readonly exited: Promise<boolean>;
  /** Known by the time that it has booted. */
  release: Release | undefined;
  #readiness: Readiness | undefined;
  #isMigrating = false;
  #isStopping = false;
  #killTimer: NodeJS.Timeout | undefined;

  /** With no `release`, it boots the files as they are now. */
  constructor(orders: Omit<Orders, 'hasRelease'>, release: Release | undefined) {
    const argument = JSON.stringify({ ...orders, hasRelease: release !== undefined } satisfies Orders);
    cluster.setupPrimary({ ...launchOf(release), args: [argument] });
    const worker = cluster.fork();
    this.process = worker.process;
    if (this.process.pid) new Handover(this.process);
    this.release = release;
    if (release)
      this.#on('needsSnapshot', () => this.#instruct({ fastr: 'snapshot', snapshot: release.snapshot }));
    this.#on('release', (own) => {
      this.release = own;
    });
    this.stuck = new Promise((resolve) => {
      this.#on('ready', ({ stuckMs }) => watchHeartbeats(this.process, stuckMs, () => resolve(stuckMs)));
    });
    const ended = new Promise<string>((resolve) => {
      // Unlike `exit`, this comes after its last message, and also when it could not be started.
      this.process.once('close', (code, signal) => {
        clearTimeout(this.#killTimer);
        resolve(signal ? `was killed by ${signal}` : `exited with code ${code}`);
      });
    });
    worker.on('error', (error) => this.process.pid ?? log.error('Could not start a worker', error));

    this.left = new Promise((resolve) => {
      this.#on('leaving', () => resolve(undefined));
      void ended.then(resolve);
    });
    this.booted = new Promise((resolve) => {
      this.#on('ready', (readiness) => {
        if (!this.#isStopping) clearTimeout(this.#killTimer);
        this.#readiness = readiness;
        resolve(readiness);
      });
      this.#on('failed', ({ explanation }) => resolve(explanation));
      void ended.then((how) =>
        resolve(`A worker ${how} while it ${this.#isMigrating ? MIGRATED : 'booted.'}`),
      );
    });
    this.exited = ended.then(async () => {
      if (this.process.exitCode === 0) return true;
      if (!this.#isStopping || this.#readiness) return false;
      // A boot may be cut short, and nobody need hear of it. A migration may not.
      if (this.#isMigrating) log.error(`${await this.booted}`);
      return !this.#isMigrating;
    });

    this.#killAfter(BOOT_LIMIT_MS, 'boot');
    this.#on('migrating', () => {
      this.#isMigrating = true;
      clearTimeout(this.#killTimer);
    });
    this.#on('migrated', () => {
      this.#isMigrating = false;
      this.#killAfter(BOOT_LIMIT_MS, 'boot');
    });
  }

  /** Retires a stuck worker, with time to finish what it has. */
  setAside(): void {
    const drainMs = Math.min((this.#readiness?.stuckMs ?? 0) * STUCK_GRACE, LONGEST_GRACE_MS);
    this.#instruct({ fastr: 'retire', drainMs });
    this.#killAfter(drainMs, 'finish');
  }

  /** Has it drain and exit. One that is still booting has nothing to drain, but finishes its migration. */
  stop(how: 'stop' | 'retire'): void {
    if (!this.#readiness) this.process.kill('SIGTERM');
    this.#instruct({ fastr: how });
    if (!this.#isStopping && !this.#isMigrating)
      this.#killAfter((this.#readiness?.shutdownMs ?? 0) + KILL_MARGIN_MS, 'stop');
    this.#isStopping = true;
  }

  hurry(): void {
    if (this.#isMigrating) this.process.kill('SIGKILL');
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

  #killAfter(ms: number, job: string): void {
    clearTimeout(this.#killTimer);
    this.#killTimer = setTimeout(() => {
      if (this.process.kill('SIGKILL'))
        log.error(`Killed worker ${this.process.pid}, which did not ${job} in ${ms} ms`);
    }, ms);
  }
}
