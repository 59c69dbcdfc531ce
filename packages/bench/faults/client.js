import http from 'node:http';
import https from 'node:https';

const PATIENCE_MS = 20_000;

/** Sends requests to one server, on kept-alive connections or on new ones. It never tries one twice. */
export class Client {
  #protocol;
  #agent;

  constructor(stage, { url, ca }) {
    this.url = url;
    this.ca = ca;
    this.#protocol = ca ? https : http;
    // With a timeout, Node's agent also drops idle connections just before the server says that it will.
    this.#agent = new this.#protocol.Agent({ keepAlive: true, timeout: PATIENCE_MS });
    stage.atEnd(() => this.#agent.destroy());
  }

  /** Resolves to Node's response as soon as its headers arrive. */
  open(path, { json, body = json && JSON.stringify(json), headers, isFresh = false } = {}) {
    const options = {
      method: body ? 'POST' : 'GET',
      headers: { ...(json && { 'content-type': 'application/json' }), ...headers },
      agent: isFresh ? false : this.#agent,
      timeout: PATIENCE_MS,
      ca: this.ca,
    };
    return new Promise((resolve, reject) => {
      const request = this.#protocol.request(this.url + path, options, resolve).on('error', reject);
      request.on('timeout', () => request.destroy(new Error('timed out'))).end(body);
    });
  }

  /** Never rejects: the status of a request that got no whole reply is the error's code. */
  async send(path, options) {
    try {
      const response = await this.open(path, options);
      let body = '';
      await new Promise((resolve, reject) => {
        response.setEncoding('utf8').on('end', resolve).on('error', reject);
        response.on('data', (text) => {
          body += text;
        });
      });
      return { status: response.statusCode, headers: response.headers, body };
    } catch (error) {
      return { status: error.code ?? error.message };
    }
  }

  async json(path, options) {
    const { status, body } = await this.send(path, options);
    if (status !== 200) throw new Error(`${path} gave ${status}.`);
    return JSON.parse(body);
  }

  closeIdle() {
    for (const socket of Object.values(this.#agent.freeSockets).flat()) socket.destroy();
  }
}
