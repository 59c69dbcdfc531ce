import { createHash, randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import type { HttpRequest, OpenReply } from 'fastr';
import type { WebSocketServer } from 'ws';
import { nonceAttribute } from '#boot';
import { explain } from '../failure.ts';

export const REFRESH_PATH = '/_fastr/refresh';

// A refresh would cancel the visit to another page, which waits during a restart. A download never leaves the page.
const LEAVING_MS = 5000;

// A file and not inline code, which a Content-Security-Policy would block. A WebSocket and not an event stream,
// since a browser has only six connections for all its tabs.
const SCRIPT = `const url = new URL(import.meta.url);
url.protocol = url.protocol.replace('http', 'ws');
let leftAt = -Infinity;
addEventListener('beforeunload', () => { leftAt = performance.now(); });
const refresh = () => {
  const wait = leftAt + ${LEAVING_MS} - performance.now();
  if (wait > 0) setTimeout(refresh, wait);
  else location.reload();
};
const connect = (wait) => {
  const socket = new WebSocket(url);
  socket.onopen = () => { wait = 50; };
  socket.onmessage = ({ data }) => data === url.searchParams.get('edition') || refresh();
  socket.onclose = () => setTimeout(connect, wait, Math.min(wait * 2, 2000));
};
connect(50);
`;

/** Each page is marked with the edition of the app that made it, and refreshes when it hears of another. */
export class Browsers {
  #edition = '';
  #sockets: WebSocketServer | undefined;

  /** The same problem is the same edition, in any process, so that a page that retries a boot does not loop. */
  refresh(problem: { error: unknown } | undefined): void {
    const text = problem ? explain(problem.error) : randomUUID();
    this.#edition = createHash('sha256').update(text).digest('hex').slice(0, 12);
    for (const client of this.#sockets?.clients ?? []) client.send(this.#edition);
  }

  sendScript(res: ServerResponse): void {
    res.writeHead(200, { 'content-type': 'text/javascript', 'cache-control': 'no-store' }).end(SCRIPT);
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
}

/** Browsers send Sec-Fetch-Dest only to localhost and over HTTPS. */
function isNavigation(headers: IncomingMessage['headers']): boolean {
  return headers['sec-fetch-dest'] === 'document' || headers['upgrade-insecure-requests'] === '1';
}
