import { describe, FastrError, suggest } from '#common';
import { Chunked } from './chunked.ts';
import { LongPolling } from './long-polling.ts';
import { ServerSentEvents } from './sse.ts';
import type { TransportClass, TransportName } from './transport.ts';
import { WebSocketTransport } from './websocket.ts';

const TRANSPORTS: Record<TransportName, TransportClass> = {
  chunked: Chunked,
  sse: ServerSentEvents,
  longPolling: LongPolling,
  websocket: WebSocketTransport,
};

export function transportNamed(name: unknown, owner: string): TransportClass {
  if (typeof name === 'string' && Object.hasOwn(TRANSPORTS, name)) return TRANSPORTS[name as TransportName];
  const fix = suggest(String(name), Object.keys(TRANSPORTS));
  throw new FastrError('FASTR_BAD_VALUE', `The transport of ${owner} cannot be ${describe(name)}.`, fix);
}
