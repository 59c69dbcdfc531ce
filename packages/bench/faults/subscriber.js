import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import WebSocket from 'ws';

const RECONNECT_MS = 100;

/** Follows the channel of numbers over SSE or WebSocket, and comes back with its cursor, as a browser does. */
export class Subscriber {
  /** Numbers and `'reset'`, as they came. */
  heard = [];
  connections = 0;
  #cursor;
  #hangUp;
  #isStopped = false;

  constructor(client, transport) {
    void this.#follow(() => (transport === 'sse' ? this.#events(client) : this.#socket(client)));
  }

  stop() {
    this.#isStopped = true;
    this.#hangUp?.();
  }

  /** Judges what it heard against the numbers whose broadcast was confirmed. */
  faults(confirmed) {
    const places = new Map(confirmed.map((number, place) => [number, place]));
    const faults = { missed: 0, repeated: 0 };
    let last;
    let wasTold = false;
    for (const item of this.heard) {
      const place = places.get(item);
      if (item === 'reset') wasTold = true;
      else if (place <= last) faults.repeated++;
      else if (place !== undefined) {
        if (last !== undefined && !wasTold) faults.missed += place - last - 1;
        [last, wasTold] = [place, false];
      }
    }
    faults.missed += confirmed.length - 1 - (last ?? -1);
    return faults;
  }

  async #follow(listen) {
    while (!this.#isStopped) {
      await listen().catch(() => {});
      await sleep(RECONNECT_MS);
    }
  }

  #take({ id, event, data }) {
    this.#cursor = id ?? this.#cursor;
    if (event === 'reset') this.heard.push(event);
    else if (data) this.heard.push(Number(data));
  }

  async #events(client) {
    const headers = this.#cursor && { 'last-event-id': this.#cursor };
    const response = await client.open('/events/numbers', { headers, isFresh: true });
    this.#hangUp = () => response.destroy();
    if (response.statusCode !== 200 || this.#isStopped) return this.#hangUp();
    this.connections++;
    let fields = {};
    const lines = createInterface({ input: response }).on('error', () => {});
    lines.on('line', (line) => {
      const [, name, value] = /^(\w+): ?(.*)/.exec(line) ?? [];
      if (name) fields[name] = value;
      if (line !== '') return;
      this.#take(fields);
      fields = {};
    });
    await new Promise((resolve) => response.on('close', resolve));
  }

  async #socket({ url, ca }) {
    const query = this.#cursor ? `?lastEventId=${encodeURIComponent(this.#cursor)}` : '';
    const socket = new WebSocket(`${url}/socket/numbers${query}`, { ca, handshakeTimeout: 20_000 });
    this.#hangUp = () => socket.terminate();
    socket.on('open', () => this.connections++).on('error', () => {});
    socket.on('message', (message) => this.#take(JSON.parse(message)));
    await new Promise((resolve) => socket.on('close', resolve));
  }
}
