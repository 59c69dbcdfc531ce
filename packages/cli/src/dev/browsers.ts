import { createHash, randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { type HttpRequest, nonceAttribute, type OpenReply } from 'fastr';
import type { WebSocketServer } from 'ws';
import { explain } from '../failure.ts';

const REFRESH_PATH = '/_fastr/refresh';

// Files and not inline code, which a Content-Security-Policy would block.
const SCRIPTS = new Map([
  [REFRESH_PATH, new URL('browser/refresh.js', import.meta.url)],
  ['/_fastr/fields.js', new URL('../../features/live/browser/fields.js', import.meta.url)],
]);

/** The file of the script that a request is for, if it is for one. Their WebSocket has the address of the first. */
export function scriptAt(url = ''): URL | undefined {
  return SCRIPTS.get(url.split('?', 1)[0] as string);
}

/** Each page is marked with the edition of the app that made it, and refreshes when it hears of another. */
export class Browsers {
  /** Two parts around a dot: the second alone changes when only stylesheets have. */
  #edition = '';
  #sockets: WebSocketServer | undefined;

  /** The same problem is the same edition, in any process, so that a page that retries a boot does not loop. */
  refresh(problem: { error: unknown } | undefined): void {
    const text = problem ? explain(problem.error) : randomUUID();
    this.#announce(`${createHash('sha256').update(text).digest('hex').slice(0, 12)}.0`);
  }

  restyle(): void {
    this.#announce(this.#edition.replace(/\d+$/, (count) => String(Number(count) + 1)));
  }

  sendScript(res: ServerResponse, file: URL): void {
    res
      .writeHead(200, { 'content-type': 'text/javascript', 'cache-control': 'no-store' })
      .end(readFileSync(file));
  }

  async connect(req: IncomingMessage, socket: Duplex, head: Buffer): Promise<void> {
    const { WebSocketServer } = await import('ws');
    this.#sockets ??= new WebSocketServer({ noServer: true, maxPayload: 1 });
    this.#sockets.handleUpgrade(req, socket, head, (client) => {
      client.on('error', () => client.terminate()).send(this.#edition);
    });
  }

  /** Adds the script to a page that a browser navigates to. Other clients get what the app wrote. */
  mark({ method, headers }: Pick<IncomingMessage, 'method' | 'headers'>, html: string): string {
    // Refreshing the answer to a form would submit it again.
    if (method !== 'GET' || !isNavigation(headers)) return html;
    const tag = `<script type="module"${nonceAttribute()} src="${REFRESH_PATH}?edition=${this.#edition}"></script>`;
    const end = html.lastIndexOf('</body>');
    return end < 0 ? html + tag : html.slice(0, end) + tag + html.slice(end);
  }

  markReply(request: HttpRequest, reply: OpenReply): void {
    const [status, headers, body] = reply;
    const isWhole = typeof body === 'string' || body instanceof Uint8Array;
    const isPage = /^text\/html/i.test(String(headers['content-type'])) && !headers['content-encoding'];
    if (!isWhole || !isPage || status === 206 || body.length === 0) return;
    // Latin-1 keeps each byte, whatever the page's own encoding is.
    const html = typeof body === 'string' ? body : Buffer.from(body).toString('latin1');
    const marked = this.mark(request.raw.req, html);
    if (marked === html) return;
    reply[2] = typeof body === 'string' ? marked : Buffer.from(marked, 'latin1');
    // A copy from the browser's cache would be of an old edition, and refresh without end.
    for (const name of ['etag', 'last-modified', 'expires']) delete headers[name];
    headers['cache-control'] = 'no-store';
  }

  #announce(edition: string): void {
    this.#edition = edition;
    for (const client of this.#sockets?.clients ?? []) client.send(edition);
  }
}

/** Browsers send Sec-Fetch-Dest only to localhost and over HTTPS. */
function isNavigation(headers: IncomingMessage['headers']): boolean {
  return headers['sec-fetch-dest'] === 'document' || headers['upgrade-insecure-requests'] === '1';
}
