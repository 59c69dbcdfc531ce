import type { ChannelHistory, ChannelMessage, ChannelPosition } from 'fastr';
import type { Snapshot } from '#loader';
import type { AddressFlags } from '../address.ts';
import type { Release } from './release.ts';

/** A reload may start workers of a newer Fastr. Raise this when they could not work under an older supervisor. */
export const PROTOCOL = 2;

/** What a worker is started with, as JSON in its one argument. */
export interface Orders extends AddressFlags {
  protocol: number;
  migrate: boolean;
  /** It boots a release that another worker has booted, and asks for its snapshot. */
  hasRelease: boolean;
}

/** What a worker says of itself once it accepts requests. */
export interface Readiness {
  url: string;
  address: Required<AddressFlags>;
  shutdownMs: number;
  stuckMs: number;
}

export type Report =
  | { fastr: 'needsSnapshot' | 'migrating' | 'migrated' | 'leaving' }
  | ({ fastr: 'release' } & Release)
  | ({ fastr: 'ready' } & Readiness)
  | { fastr: 'beat'; mayPause: boolean }
  | { fastr: 'failed'; explanation: string };

/** `retire` is `stop` for a worker whose successor is serving. `drainMs` replaces its shutdown timeout. */
export type Instruction =
  { fastr: 'stop' | 'retire' | 'hurry'; drainMs?: number } | { fastr: 'snapshot'; snapshot: Snapshot };

/** A worker's call to the supervisor's hub. */
export type HubCall =
  | { fastr: 'listen' }
  | { fastr: 'publish'; id: number; channel: string; payload: string }
  | { fastr: 'history'; id: number; channels: readonly string[]; after: ChannelPosition };

export type HubItem = ChannelPosition | ChannelMessage | { id: number; result: ChannelHistory | void };

/** Updates and the results of calls, in the order in which they happened. */
export type HubBatch = { fastr: 'hub'; items: HubItem[] };
