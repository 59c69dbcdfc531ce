import { serveApp, settings } from './app.js';
import { actions } from './streams.js';

const room = `static { this.beforeStart('pick'); this.onReset('tell'); }
  pick() { this.transport = this.params.over ?? 'sse'; }
  get rooms() { return this.param('rooms').split(','); }
  tell() { if (this.transport === 'websocket') this.render('reset'); }`;

/** An app whose clients listen to `?rooms=a,b`, on Redis if it is given that URL. `say` broadcasts through it. */
export async function serveRooms(redisUrl, moreSettings = '') {
  const server = await serveApp({
    ...settings(
      `config.timeouts.longPoll = '500ms'; ${moreSettings}
      ${redisUrl ? `config.plugins.push(redis({ url: '${redisUrl}' }));` : ''}`,
      "import { redis } from 'fastr/plugins';",
    ),
    ...actions({
      forward: `${room} start() { for (const room of this.rooms) this.subscribe(room); }`,
      staggered: `${room} async start() {
        for (const room of this.rooms) { this.subscribe(room); await sleep(Number(this.params.ms)); } }`,
      handle: `${room} start() {
        for (const room of this.rooms) this.subscribe(room, async (data, { id, event }) => {
          globalThis.handling = data;
          await sleep(data.ms ?? 0);
          if (data === 'ignore') return;
          const isOurs = LSpace.get('requestId') === this.request.id;
          await this.render({ data, event, isOurs, isBytes: Buffer.isBuffer(data), id });
        });
        if (this.transport === 'websocket') this.render('ready'); }`,
      leave: `${room} start() { const stop = this.subscribe(this.rooms[0], (data) => { stop(); this.render(data); });
        this.subscribe(this.rooms[1]); }`,
      alive: `${room} static { this.keepConnectionAlive({ every: '20ms' }); } start() { this.subscribe(this.rooms[0]); }`,
      say: `static { this.transport = 'longPolling'; }
        async start() { await Promise.all(this.request.body.map((args) => broadcast(...args))); this.finish(); }`,
    }),
  });
  const post = (messages) =>
    server.send('/say', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(messages),
    });
  const say = async (...messages) => {
    const response = await post(messages);
    if (response.status !== 204) throw new Error(`The broadcast gave ${response.status}.`);
  };
  return { ...server, say };
}

export const numbers = (count, from = 0) => Array.from({ length: count }, (_, index) => `${from + index}`);
