import { setTimeout as sleep } from 'node:timers/promises';
import { eventually } from './stage.js';
import { Subscriber } from './subscriber.js';

const PAUSE_MS = 20;
const EACH_KIND = 4;

/** Steady requests on kept-alive and new connections, and numbered broadcasts to SSE and WebSocket clients. */
export class Load {
  requests = 0;
  /** The status or the error's code of each request that failed. */
  failures = [];
  /** The numbers whose broadcast was confirmed. */
  confirmed = [];
  #client;
  #subscribers;
  #loops = [];
  #isRunning = true;

  /** `onWho` sees each answer of `/load/who`. Resolves once every subscriber is hearing messages. */
  static async start(stage, client, options = {}) {
    const load = new Load(client, options);
    stage.atEnd(() => load.#stop());
    const isHeard = () => load.#subscribers.every(({ heard }) => heard.length > 0);
    if (!(await eventually(isHeard)))
      throw new Error(`No message arrived. Failures: ${load.failures.slice(0, 5)}`);
    return load;
  }

  constructor(client, { headers, onWho = () => {} }) {
    this.#client = client;
    const kinds = Array.from({ length: EACH_KIND * 2 }, (_, index) => index % 2 === 0);
    this.#subscribers = kinds.map((isSse) => new Subscriber(client, isSse ? 'sse' : 'websocket'));
    for (const isFresh of kinds) {
      this.repeat(async (turn) => {
        const reply = await this.send(`/load/who?wait=${turn % 20}`, { headers, isFresh });
        if (reply) onWho(JSON.parse(reply.body));
      });
    }
    this.repeat(async (data) => {
      if (await this.send('/load/publish', { json: { channel: 'numbers', data } })) this.confirmed.push(data);
    });
  }

  repeat(step) {
    const loop = async () => {
      for (let turn = 1; this.#isRunning; turn++) await step(turn).then(() => sleep(PAUSE_MS));
    };
    this.#loops.push(loop());
  }

  /** Counts a request, and gives its reply if it succeeded. */
  async send(path, options) {
    const reply = await this.#client.send(path, options);
    this.requests++;
    if (reply.status < 300) return reply;
    this.failures.push(reply.status);
  }

  /** Stops the requests, lets the last message arrive, and sums up what the subscribers heard. */
  async finish() {
    this.#isRunning = false;
    await Promise.all(this.#loops);
    await eventually(
      () => this.#subscribers.every(({ heard }) => heard.includes(this.confirmed.at(-1))),
      20_000,
    );
    await this.#stop();
    const sum = (count) => this.#subscribers.reduce((total, subscriber) => total + count(subscriber), 0);
    return {
      delivered: sum(({ heard }) => heard.filter((item) => item !== 'reset').length),
      resets: sum(({ heard }) => heard.filter((item) => item === 'reset').length),
      reconnections: sum(({ connections }) => connections - 1),
      missed: sum((subscriber) => subscriber.faults(this.confirmed).missed),
      repeated: sum((subscriber) => subscriber.faults(this.confirmed).repeated),
    };
  }

  async #stop() {
    this.#isRunning = false;
    for (const subscriber of this.#subscribers) subscriber.stop();
    await Promise.all(this.#loops);
  }
}
