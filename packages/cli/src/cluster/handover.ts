// Node's cluster hands each worker one connection at a time, as a `newconn` message, and waits for its answer without
// end. This gives that wait a deadline. Both ends are here, since they must agree on it.

import type { ChildProcess } from 'node:child_process';
import cluster from 'node:cluster';

const PATIENCE_MS = 1000;
/** Between the last moment at which a worker may accept a connection, and its being taken back. */
const MARGIN_MS = 500;
/** Slows the round when every worker is blocked. */
const PASS_ON_MS = 10;

interface ClusterMessage {
  act?: string;
  seq?: number;
  ack?: number;
  key?: string | undefined;
  accepted?: boolean;
  expiresAt?: number;
}

interface Offer {
  message: ClusterMessage;
  connection: { close(): void };
  madeAt: number;
  state: 'held' | 'sending' | 'sent';
  timer?: NodeJS.Timeout;
}

/** The machine's steady clock, which all its processes share. */
const now = (): number => Number(process.hrtime.bigint() / 1_000_000n);

/** The worker's end: a connection that waited too long may be another worker's by now. */
export function refuseExpiredHandovers(): void {
  process.prependListener('internalMessage' as 'message', (received) => {
    const message = received as ClusterMessage;
    // The cluster refuses a connection for a server that it does not know.
    if (message.act === 'newconn' && now() > (message.expiresAt ?? Infinity)) message.key = undefined;
  });
}

/** The supervisor's end, for one worker. */
export class Handover {
  readonly #worker: ChildProcess;
  readonly #send: (...args: unknown[]) => boolean;
  #offer: Offer | undefined;
  /** It holds an offer that was taken back, and gets no other until it has answered that. */
  #isBlocked = false;
  #serverKey: string | undefined;
  #patienceMs = PATIENCE_MS;
  #unfinishedWrites = 0;

  constructor(worker: ChildProcess) {
    this.#worker = worker;
    const { send, disconnect } = worker;
    this.#send = (...args) => Reflect.apply(send, worker, args);
    worker.send = (...args: unknown[]): boolean => {
      const [message, extra] = args as [ClusterMessage, unknown];
      if (message?.act === 'newconn') return this.#begin(message, extra as Offer['connection']);
      if (typeof extra !== 'function') return this.#send(...args);
      this.#unfinishedWrites++;
      return this.#send(message, (error: unknown) => {
        this.#unfinishedWrites--;
        this.#deliver();
        extra(error);
      });
    };
    // Node calls this when the channel ends, but tells the cluster only if no connection is awaiting its receipt. The
    // cluster would go on choosing the dead worker, and what it cannot send it forgets.
    worker.disconnect = (): void => {
      if (this.#isBlocked)
        worker.emit('internalMessage', { cmd: 'NODE_CLUSTER', act: 'close', key: this.#serverKey });
      disconnect.call(worker);
    };
    worker.prependListener('internalMessage', (answer: ClusterMessage) => this.#onAnswer(answer));
    worker.once('close', () => {
      const offer = this.#offer;
      if (!offer) return;
      const hasHeir = Object.values(cluster.workers ?? {}).some(
        (other) => Object(other).state === 'listening',
      );
      if (hasHeir && offer.state === 'held') this.#passOn(offer);
      // Otherwise the client would hang, and the descriptor leak.
      else this.#end(offer).connection.close();
    });
  }

  #begin(message: ClusterMessage, connection: Offer['connection']): boolean {
    const offer: Offer = { message, connection, madeAt: now(), state: 'held' };
    this.#offer = offer;
    this.#serverKey = message.key;
    message.expiresAt = offer.madeAt + this.#patienceMs;
    this.#takeBackAfter(this.#isBlocked ? PASS_ON_MS : this.#patienceMs + MARGIN_MS, offer);
    this.#deliver();
    return true;
  }

  /** Not behind another write: Node must not close a connection that is still waiting to be sent. */
  #deliver(): void {
    const offer = this.#offer;
    if (offer?.state !== 'held' || this.#isBlocked || this.#unfinishedWrites > 0) return;
    offer.state = 'sending';
    this.#send(offer.message, offer.connection, () => {
      offer.state = 'sent';
    });
  }

  #takeBackAfter(ms: number, offer: Offer): void {
    const takeBack = (): void => {
      if (this.#offer !== offer || !this.#worker.connected) return;
      if (offer.state === 'sending') this.#takeBackAfter(MARGIN_MS, offer);
      else {
        this.#isBlocked ||= offer.state === 'sent';
        this.#passOn(offer);
      }
    };
    // If it is the supervisor that was held up, the answer is waiting, and is read first.
    offer.timer = setTimeout(() => setImmediate(takeBack), ms);
  }

  /** Refuses in the worker's name, on which the cluster tries the next. */
  #passOn(offer: Offer): void {
    const ack = this.#end(offer).message.seq;
    this.#worker.emit('internalMessage', { cmd: 'NODE_CLUSTER', ack });
  }

  #onAnswer({ ack, accepted }: ClusterMessage): void {
    if (accepted === undefined) return;
    const offer = this.#offer;
    // A worker whose every turn is slow must still get to accept.
    if (!accepted) this.#patienceMs *= 2;
    this.#isBlocked = false;
    if (!offer || offer.message.seq !== ack) return;
    if (now() - this.#end(offer).madeAt < PATIENCE_MS) this.#patienceMs = PATIENCE_MS;
  }

  #end(offer: Offer): Offer {
    clearTimeout(offer.timer);
    this.#offer = undefined;
    return offer;
  }
}
