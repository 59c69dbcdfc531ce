// Runs in the browser, once for a page however many names it has: it keeps the socket and refetches the page.
import { fieldsOf, isEdited } from './fields.ts';
import { loadTurbo, morphPage } from './morph.ts';

const MERGE_MS = 30;
const REST_MS = 200;
const SILENCE_MS = 60_000;
const FETCH_MS = 35_000;
// A visit to another page is taken to be under way for this long. A download starts as one, and never leaves.
const LEAVING_MS = 5000;

let socket: WebSocket | undefined;
let timer: number | undefined;
let reconnects = 0;
let leftAt = -Infinity;
let isStale = false;
let isRefreshing = false;

const sleep = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));
// Spread out, so that the viewers of a server that has restarted do not all come back at once.
const backOff = (failures: number): number => Math.min(250 * 2 ** failures, 5000) * (0.5 + Math.random() / 2);
const address = (): string => location.href.replace(/#.*/, '');

function tokens(): string {
  const scripts = document.querySelectorAll<HTMLElement>('script[data-live]');
  return Array.from(scripts, (script) => script.dataset.live).join(' ');
}

function watch(): void {
  if (socket?.readyState === WebSocket.OPEN) socket.send(tokens());
}

function connectIn(ms: number): void {
  clearTimeout(timer);
  timer = window.setTimeout(connect, ms);
}

function disconnect(): void {
  clearTimeout(timer);
  if (socket) socket.onclose = socket.onmessage = null;
  socket?.close();
}

/** The tokens say when the page was rendered, so the server knows whether it has missed anything meanwhile. */
function connect(): void {
  disconnect();
  if (tokens() === '') return;
  socket = new WebSocket(new URL('../../_live', import.meta.url).href.replace(/^http/, 'ws'));
  socket.onopen = () => {
    reconnects = 0;
    watch();
  };
  socket.onmessage = ({ data }) => {
    connectIn(SILENCE_MS);
    if (data === 'refresh') void refresh();
  };
  socket.onclose = () => connectIn(backOff(reconnects++));
  connectIn(SILENCE_MS);
}

/** One refetch at a time. Whatever is announced meanwhile is merged into one more. */
async function refresh(): Promise<void> {
  isStale = true;
  if (isRefreshing) return;
  isRefreshing = true;
  await sleep(MERGE_MS);
  for (let failures = 0; isStale; ) {
    isStale = false;
    try {
      await refetch();
      failures = 0;
      await sleep(REST_MS);
    } catch {
      isStale = true;
      await sleep(backOff(failures++));
    }
  }
  isRefreshing = false;
}

async function refetch(): Promise<void> {
  const url = address();
  const [response, turbo] = await Promise.all([
    fetch(url, {
      headers: { accept: 'text/html' },
      cache: 'no-store',
      redirect: 'manual',
      signal: AbortSignal.timeout(FETCH_MS),
    }),
    loadTurbo(),
  ]);
  if (response.status >= 500 || response.status === 429) throw new Error(`The page gave ${response.status}.`);
  const html = await response.text();
  if (url !== address()) isStale = tokens() !== '';
  else if (response.ok && response.headers.get('content-type')?.includes('html')) {
    morphPage(turbo, html);
    watch();
  } else if (performance.now() - leftAt < LEAVING_MS) {
    // Its viewer has just deleted it, perhaps, and a reload would cancel the way to the next page.
    throw new Error('The page is being left.');
  } else if (!fieldsOf(document).some(isEdited)) {
    // What it showed is gone, or its viewer has been signed out.
    location.reload();
  }
}

addEventListener('beforeunload', () => {
  leftAt = performance.now();
});
addEventListener('pagehide', disconnect);
addEventListener('pageshow', ({ persisted }) => persisted && connect());
addEventListener('online', connect);
// For an app that navigates with a Turbo of its own.
addEventListener('turbo:load', connect);
addEventListener('turbo:frame-load', watch);
connect();
