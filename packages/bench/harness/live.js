import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { WebSocket } from 'ws';
import { startServer } from './server.js';

const VIEWERS = 1000;
const POSTS = 25;
const WRITE_MS = 100;
const PROBE_MS = 5;
const ROUND_MS = 3000;
const WARM_UP_MS = 1000;
const CATCH_UP_MS = 15_000;
// As in packages/features/src/live/browser/page.ts.
const MERGE_MS = 30;
const REST_MS = 200;

const TOKEN = /(?<=data-live=")[^"]+/g;
const DIFFERS_EACH_TIME = / (data-live|nonce)="[^"]+"/g;

/** Opens the viewers of a scaffold's list. A round creates posts through its form, and times the home page meanwhile. */
export async function prepareLive(name, row, options, cleanUps) {
  const server = await startServer(name, row, options);
  cleanUps.push(server.stop);
  const agent = new Agent({ keepAlive: true });
  const viewers = [];
  cleanUps.push(() => {
    for (const viewer of viewers) viewer.close();
    agent.destroy();
  });

  const list = `${server.url}/posts`;
  const write = () => {
    const form = {
      _key: randomUUID(),
      'post[title]': randomUUID(),
      'post[body]': 'A few words. '.repeat(10),
    };
    return send(list, agent, form);
  };
  const probe = async () => {
    const sentAt = performance.now();
    await send(`${server.url}/`, agent);
    return performance.now() - sentAt;
  };
  for (let left = POSTS; left > 0; left--) await write();
  while (viewers.length < VIEWERS) {
    viewers.push(...(await Promise.all(Array.from({ length: 100 }, () => Viewer.open(list)))));
  }

  async function round(ms) {
    const fetches = () => viewers.reduce((sum, viewer) => sum + viewer.fetches, 0);
    const [fetchesBefore, cpuBefore, start] = [fetches(), await server.cpuMicroseconds(), performance.now()];
    const probing = repeat(probe, PROBE_MS, ms);
    await repeat(write, WRITE_MS, ms);
    const catchUpMs = await catchUp(viewers, () => send(list, agent));
    const times = (await probing).sort((a, b) => a - b);
    const count = fetches() - fetchesBefore;
    return {
      cpuUs: ((await server.cpuMicroseconds()) - cpuBefore) / count,
      perSecond: (count * 1000) / (performance.now() - start),
      p99Ms: times[Math.floor(times.length * 0.99)],
      catchUpMs,
      memoryMb: server.memoryMb(),
    };
  }
  await round(WARM_UP_MS);
  return { body: '', sample: () => round(ROUND_MS) };
}

/** Starts `work` by the clock, whether or not the last has ended, so that a stall counts for all whom it would meet. */
async function repeat(work, everyMs, forMs) {
  const start = performance.now();
  const runs = [];
  for (let at = 0; at < forMs; at += everyMs) {
    const wait = start + at - performance.now();
    if (wait > 0) await sleep(wait);
    runs.push(work());
  }
  return Promise.all(runs);
}

/** How long it takes until every viewer shows what a new visitor gets. */
async function catchUp(viewers, visit) {
  const start = performance.now();
  const right = (await visit()).replace(DIFFERS_EACH_TIME, '');
  for (; ; await sleep(20)) {
    const wrong = viewers.find(({ html }) => html.replace(DIFFERS_EACH_TIME, '') !== right);
    const ms = performance.now() - start;
    if (!wrong) return ms;
    if (ms > CATCH_UP_MS) throw new Error(`A viewer ended up with:\n${wrong.html}\nand not:\n${right}`);
  }
}

/** Does on the wire what the browser's script does, on connections of its own. Any failure ends the run. */
class Viewer {
  html = '';
  fetches = 0;
  #url;
  #agent = new Agent({ keepAlive: true });
  #socket;
  #isStale = false;
  #isRefreshing = false;
  #isClosed = false;

  static async open(url) {
    const viewer = new Viewer();
    viewer.#url = url;
    viewer.html = await send(url, viewer.#agent);
    viewer.#socket = new WebSocket(new URL('/_live', url));
    viewer.#socket.on('message', (data) => String(data) === 'refresh' && viewer.#refresh());
    await once(viewer.#socket, 'open');
    viewer.#watch();
    return viewer;
  }

  close() {
    this.#isClosed = true;
    this.#socket.terminate();
    this.#agent.destroy();
  }

  #watch() {
    this.#socket.send(this.html.match(TOKEN).join(' '));
  }

  async #refresh() {
    this.#isStale = true;
    if (this.#isRefreshing) return;
    this.#isRefreshing = true;
    await sleep(MERGE_MS);
    try {
      while (this.#isStale && !this.#isClosed) {
        this.#isStale = false;
        this.html = await send(this.#url, this.#agent);
        this.fetches++;
        this.#watch();
        await sleep(REST_MS);
      }
    } catch (error) {
      if (!this.#isClosed) throw error;
    }
    this.#isRefreshing = false;
  }
}

/** Gets a page, or posts a form and expects a redirect. */
async function send(url, agent, form) {
  const headers = {
    accept: 'text/html',
    ...(form && { 'content-type': 'application/x-www-form-urlencoded' }),
  };
  const sent = request(url, { agent, headers, method: form ? 'POST' : 'GET' });
  const [reply] = await once(sent.end(form && String(new URLSearchParams(form))), 'response');
  const body = await text(reply);
  if (reply.statusCode !== (form ? 303 : 200)) throw new Error(`${url} gave ${reply.statusCode}:\n${body}`);
  return body;
}
