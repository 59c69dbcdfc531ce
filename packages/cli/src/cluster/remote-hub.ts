import type { ChannelBackend, ChannelHistory, ChannelPosition } from 'fastr';
import type { HubBatch, HubCall, HubItem } from './protocol.ts';

type Listener = Parameters<ChannelBackend['listen']>[0];

const MOST_UNANSWERED_BYTES = 128 * 1024 ** 2;
const CALL_BYTES = 512;

/** The supervisor's hub, as a worker reaches it. */
export class RemoteHub implements ChannelBackend {
  readonly #listeners = new Set<Listener>();
  readonly #calls = new Map<number, (result: unknown) => void>();
  #unansweredBytes = 0;
  #lastId = 0;
  #position: ChannelPosition | undefined;

  /** Resolves once the hub's position is known. */
  static async connect(): Promise<RemoteHub> {
    const hub = new RemoteHub();
    process.on('message', (batch: HubBatch) => {
      if (batch?.fastr === 'hub') for (const item of batch.items) hub.#receive(item);
    });
    process.send?.({ fastr: 'listen' } satisfies HubCall);
    await new Promise((resolve) => hub.listen(resolve));
    hub.#listeners.clear();
    return hub;
  }

  publish(channel: string, payload: string): Promise<void> {
    return this.#call({ fastr: 'publish', id: ++this.#lastId, channel, payload });
  }

  listen(listener: Listener): () => void {
    this.#listeners.add(listener);
    if (this.#position) listener(this.#position);
    return () => this.#listeners.delete(listener);
  }

  async history(channels: readonly string[], { epoch, sequence }: ChannelPosition): Promise<ChannelHistory> {
    const after = { epoch, sequence };
    const history = await this.#call<ChannelHistory | undefined>({
      fastr: 'history',
      id: ++this.#lastId,
      channels,
      after,
    });
    if (!history) throw new Error('The supervisor has too much waiting for this worker.');
    return history;
  }

  /** A call counts until its answer, and not until its caller gives up, since it stays in the pipe's buffer. */
  #call<Result>(call: HubCall & { id: number }): Promise<Result> {
    if (this.#unansweredBytes > MOST_UNANSWERED_BYTES) {
      return Promise.reject(new Error('128 MiB of broadcasts already wait for the supervisor.'));
    }
    const bytes = CALL_BYTES + ('payload' in call ? call.payload.length : 0);
    this.#unansweredBytes += bytes;
    return new Promise<Result>((resolve, reject) => {
      this.#calls.set(call.id, (result) => resolve(result as Result));
      process.send?.(call, (error: Error | null) => error && this.#calls.delete(call.id) && reject(error));
    }).finally(() => {
      this.#unansweredBytes -= bytes;
    });
  }

  #receive(item: HubItem): void {
    if ('id' in item) {
      this.#calls.get(item.id)?.(item.result);
      this.#calls.delete(item.id);
      return;
    }
    this.#position = { epoch: item.epoch, sequence: item.sequence };
    for (const listener of this.#listeners) listener(item);
  }
}
