// Runs in the browser under `fastr dev`: brings the page up to the app's edition, and keeps what was typed into it.
import { type Entry, entryOf, fieldsByKey, fill, isTouched } from './fields.js';

interface Draft {
  address: string;
  entries: Record<string, Entry>;
  focus?: [key: string, start: number | null, end: number | null];
}

// A refresh would cancel the visit to another page, which waits during a restart. A download never leaves the page.
const LEAVING_MS = 5000;
const DRAFT = 'fastr dev draft';

const url = new URL(import.meta.url.replace(/^http/, 'ws'));
let edition = url.searchParams.get('edition') ?? '';
let leftAt = -Infinity;
/** What had no field to go back to, as on an error page. It waits for the next refresh. */
const unplaced = restoreDraft();

// A WebSocket and not an event stream, since a browser has only six connections for all its tabs.
function connect(wait: number): void {
  const socket = new WebSocket(url);
  socket.onopen = () => {
    wait = 50;
  };
  socket.onmessage = ({ data }: MessageEvent<string>) => {
    if (data === edition) return;
    if (data.split('.')[0] !== edition.split('.')[0] || !swapStylesheets(data)) reload();
    else edition = data;
  };
  socket.onclose = () => setTimeout(connect, wait, Math.min(wait * 2, 2000));
}

/** Says whether the page has any. Each old one stays until its successor has loaded, so that nothing flickers. */
function swapStylesheets(next: string): boolean {
  const links = [...document.querySelectorAll<HTMLLinkElement>('link[rel~=stylesheet]:not([data-replaced])')];
  const own = links.filter(({ href }) => href.startsWith(`${location.origin}/`));
  for (const link of own) {
    const successor = link.cloneNode() as HTMLLinkElement;
    const address = new URL(link.href);
    address.searchParams.set('edition', next);
    successor.href = address.href;
    successor.onload = successor.onerror = () => link.remove();
    link.dataset.replaced = '';
    link.after(successor);
  }
  return own.length > 0;
}

function reload(): void {
  const wait = leftAt + LEAVING_MS - performance.now();
  if (wait > 0) {
    setTimeout(reload, wait);
    return;
  }
  // The viewer can go on typing until the new page arrives, which during a restart takes a while.
  addEventListener('pagehide', saveDraft);
  location.reload();
}

function saveDraft(): void {
  const draft = unplaced;
  for (const [key, field] of fieldsByKey(document)) {
    const { type, selectionStart = null, selectionEnd = null } = field as HTMLInputElement;
    // A script cannot choose a file, and a browser may write its storage to disk.
    if (isTouched(field) && type !== 'file' && type !== 'password') draft.entries[key] = entryOf(field);
    if (field === document.activeElement) draft.focus = [key, selectionStart, selectionEnd];
  }
  sessionStorage.setItem(DRAFT, JSON.stringify({ ...draft, address: location.href }));
}

function restoreDraft(): Draft {
  const draft = JSON.parse(sessionStorage.getItem(DRAFT) ?? 'null') as Draft | null;
  sessionStorage.removeItem(DRAFT);
  if (draft?.address !== location.href) return { address: location.href, entries: {} };
  for (const [key, field] of fieldsByKey(document)) {
    const entry = draft.entries[key];
    if (entry !== undefined) {
      fill(field, entry);
      // The page's own scripts may keep something in step with it.
      field.dispatchEvent(new Event('input', { bubbles: true }));
    }
    delete draft.entries[key];
    if (draft.focus?.[0] !== key) continue;
    const [, start, end] = draft.focus;
    field.focus({ preventScroll: true });
    if (start !== null && 'selectionStart' in field && field.selectionStart !== null)
      (field as HTMLInputElement).setSelectionRange(start, end);
    delete draft.focus;
  }
  return draft;
}

addEventListener('beforeunload', () => {
  leftAt = performance.now();
});
connect(50);
