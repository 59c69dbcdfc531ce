import type { ChildProcess } from 'node:child_process';
import type { ChannelBackend, ChannelMessage, ChannelPosition } from 'fastr';
import type { HubBatch, HubCall, HubItem } from './protocol.ts';

const MOST_WAITING_BYTES = 16 * 1024 ** 2;
const BOOKKEEPING_BYTES = 256;

function weightOf(update: ChannelPosition | ChannelMessage): number {
  return BOOKKEEPING_BYTES + ('payload' in update ? update.payload.length : 0);
}

/** Serves the supervisor's hub to one worker, a batch at a time, so that a stuck worker costs bounded memory. */
export function relayHub(hub: ChannelBackend, worker: ChildProcess): void {
  let items: HubItem[] = [];
  let bytes = 0;
  /** The newest position that was left out. It shows the worker the gap, which it then fills from history. */
  let skipped: ChannelPosition | undefined;
  let isSending = false;

  const flush = (): void => {
    if (skipped) items.push(skipped);
    const batch: HubBatch = { fastr: 'hub', items };
    [items, bytes, skipped] = [[], 0, undefined];
    isSending = batch.items.length > 0;
    if (isSending) worker.send(batch, () => setImmediate(flush));
  };
  const send = (item: HubItem): void => {
    items.push(item);
    if (!isSending) setImmediate(flush);
    isSending = true;
  };
  const onUpdate = (update: ChannelPosition | ChannelMessage): void => {
    if (bytes > MOST_WAITING_BYTES) skipped = { epoch: update.epoch, sequence: update.sequence };
    else send(update);
    bytes += weightOf(update);
  };

  worker.on('message', async (call: HubCall) => {
    if (call?.fastr === 'listen') worker.once('close', hub.listen(onUpdate));
    if (call?.fastr === 'publish')
      send({ id: call.id, result: await hub.publish(call.channel, call.payload) });
    if (call?.fastr === 'history') {
      const history = await hub.history(call.channels, call.after);
      // An answer with no result tells the worker to ask again later.
      const result = bytes > MOST_WAITING_BYTES ? undefined : history;
      for (const message of result?.messages ?? []) bytes += weightOf(message);
      send({ id: call.id, result });
    }
  });
}
