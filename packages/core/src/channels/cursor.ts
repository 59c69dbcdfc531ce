import { createHmac, timingSafeEqual } from 'node:crypto';
import type { ChannelPosition } from './backend.ts';

// Format 1 is "v1.", the sequence number, a dot and 96 bits of its HMAC under the epoch. Clients keep these, so
// a new format needs a new prefix.
const FORMAT = /^v1\.(0|[1-9]\d{0,14})\.[\w-]{16}$/;

/** A position that no backend can fill in from, so whoever has it is told to reset. */
export const NOWHERE: ChannelPosition = { epoch: '', sequence: 0 };

/** It names no channel, so it is the same for every subscriber, and a message is encoded once for them all. */
export function cursorOf({ epoch, sequence }: ChannelPosition): string {
  return `v1.${sequence}.${createHmac('sha256', epoch).update(`${sequence}`).digest('base64url').slice(0, 16)}`;
}

export function positionOf(cursor: unknown, epoch: string): ChannelPosition {
  const match = typeof cursor === 'string' ? FORMAT.exec(cursor) : null;
  if (!match) return NOWHERE;
  const position = { epoch, sequence: Number(match[1]) };
  return timingSafeEqual(Buffer.from(match[0]), Buffer.from(cursorOf(position))) ? position : NOWHERE;
}
