import type { ChannelBackend, ChannelHistory, ChannelPosition } from 'fastr';
import type { HubBatch, HubCall, HubItem } from './protocol.ts';

type Listener = Parameters<ChannelBackend['listen']>[0];

/** The supervisor's hub, as a worker reaches it. */
export class RemoteHub implements ChannelBackend {
  readonly #listeners = new Set<Listener>();
  readonly #calls = new Map<number, (result: unknown) => void>();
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

  history(channels: readonly string[], { epoch, sequence }: ChannelPosition): Promise<ChannelHistory> {
    return this.#call({ fastr: 'history', id: ++this.#lastId, channels, after: { epoch, sequence } });
  }

  #call<Result>(call: HubCall & { id: number }): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.#calls.set(call.id, (result) => resolve(result as Result));
      process.send?.(call, (error: Error | null) => error && this.#calls.delete(call.id) && reject(error));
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
