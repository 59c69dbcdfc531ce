import { atEnd } from './app.js';
import { openRelay } from './tcp-relay.js';

/** A relay that closes after the file's last test. */
export async function startRelay(port) {
  const relay = await openRelay(port);
  atEnd(relay.close);
  return relay;
}
