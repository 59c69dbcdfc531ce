import type { ChannelMessage } from './backend.ts';
import { cursorOf } from './cursor.ts';
import { BOOKKEEPING_BYTES } from './history.ts';
import { Packet } from './packet.ts';

/** A message as this process hands it to all its subscribers. */
export interface Delivery {
  readonly message: ChannelMessage;
  /** Undefined if the payload cannot be read, which to a subscriber is a gap. */
  readonly packet: Packet | undefined;
  readonly bytes: number;
}

export function deliveryOf(message: ChannelMessage): Delivery {
  const packet = Packet.fromPayload(message.payload);
  if (packet) packet.id = cursorOf(message);
  return { message, packet, bytes: message.payload.length + BOOKKEEPING_BYTES };
}

export function weightOf(deliveries: readonly Delivery[]): number {
  return deliveries.reduce((sum, { bytes }) => sum + bytes, 0);
}
