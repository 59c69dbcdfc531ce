// Runs in the browser: morphs a new rendering into the page with Turbo, around what its viewer is doing.
import {
  defaultOf,
  entryOf,
  type Field,
  fieldsByKey,
  fieldsOf,
  fill,
  isTickable,
  isTouched,
} from './fields.ts';

interface Turbo {
  morphBodyElements(current: Element, next: Element): void;
  session: { drive: boolean; stop(): void };
}

const TOKENS = 'script[data-live]';

let own: Turbo | undefined;
let attempts = 0;

/** The app's Turbo if it has one. Otherwise ours, stopped, so that links and forms stay the browser's business. */
export async function loadTurbo(): Promise<Turbo> {
  const loaded = own ?? (window as { Turbo?: Partial<Turbo> }).Turbo;
  if (loaded?.morphBodyElements) return loaded as Turbo;
  const { state, scrollRestoration } = history;
  // A browser remembers an import that failed, so each try has an address of its own.
  own = (await import(`./turbo.js?${attempts++}`)) as Turbo;
  own.session.drive = false;
  own.session.stop();
  history.replaceState(state, '');
  history.scrollRestoration = scrollRestoration;
  return own;
}

export function morphPage(turbo: Turbo, html: string): void {
  const next = new DOMParser().parseFromString(html, 'text/html');
  // The parser runs with scripts off, and so takes for markup what this page holds as text.
  for (const element of next.querySelectorAll('noscript')) element.textContent = element.innerHTML;

  const touched = new Set(fieldsOf(document).filter(isTouched));
  // Hidden fields tell the server which version of a record the viewer's edits were made to.
  const edited = new Set([...touched].map((field) => (field as HTMLInputElement).form));
  for (const hidden of document.querySelectorAll<HTMLInputElement>('input[type=hidden]'))
    if (hidden.form && edited.has(hidden.form)) touched.add(hidden);
  const putBacks = [...touched].flatMap((field) => rememberChoice(field) ?? []);
  const unpin = pin(next, touched);
  const listening = new AbortController();
  const keep = (type: string, isKept: (element: Field, detail: Record<string, unknown>) => unknown): void => {
    const listener = (event: Event): void => {
      if (isKept(event.target as Field, (event as CustomEvent).detail)) event.preventDefault();
    };
    document.addEventListener(type, listener, { signal: listening.signal });
  };
  // Text is left as it is, and not put back, so that the caret, undo and a half-composed character stay.
  keep(
    'turbo:before-morph-element',
    (element, { newElement }) => newElement && touched.has(element) && element.isContentEditable,
  );
  keep('turbo:before-morph-attribute', (element, { attributeName }) =>
    attributeName === 'open'
      ? element.matches('details, dialog')
      : attributeName === 'value' && touched.has(element) && !isTickable(element),
  );

  // Before the app's own listeners, so that they see the fields as they will stay.
  const settle = (): void => {
    unpin();
    // Morphing goes by position, and can leave a choice on the element that now stands in its place.
    for (const field of fieldsOf(document))
      if (!touched.has(field) && isChoice(field)) fill(field, defaultOf(field));
    for (const putBack of putBacks) putBack();
  };
  addEventListener('turbo:morph', settle, { capture: true, once: true, signal: listening.signal });
  try {
    turbo.morphBodyElements(document.body, next.body);
  } finally {
    listening.abort();
    unpin();
  }
  document.title = next.title;
  for (const script of document.head.querySelectorAll(TOKENS)) script.remove();
  document.head.append(...next.head.querySelectorAll(TOKENS));
}

function isChoice(field: Field): boolean {
  return isTickable(field) || field instanceof HTMLSelectElement;
}

/** Gives a function that makes the same choice again, by its value. An option that has gone comes back for it. */
function rememberChoice(field: Field): (() => void) | undefined {
  if (!isChoice(field)) return undefined;
  const entry = entryOf(field);
  if (!(field instanceof HTMLSelectElement)) return () => fill(field, entry);
  const chosen = Array.from(field.selectedOptions, ({ text, value }) => new Option(text, value));
  return () => {
    const offered = new Set(Array.from(field.options, ({ value }) => value));
    field.append(...chosen.filter(({ value }) => !offered.has(value)));
    fill(field, entry);
  };
}

/**
 * Morphing follows an element by a unique id, so this lends one to each field and to its new self. To every field,
 * since morphing would sooner rewrite a neighbour that has no id than fetch the right one from further up.
 */
function pin(next: Document, touched: Set<Field>): () => void {
  const twins = fieldsByKey(next);
  const pins = Array.from(fieldsByKey(document), ([key, field], index) => {
    const twin = twins.get(key);
    const ownId = (twin ?? field).id;
    if (!key.startsWith('#')) field.id = `fastr-live-${index}`;
    if (twin) twin.id = field.id;
    return { field, ownId };
  });
  return () => {
    for (const { field, ownId } of pins.splice(0)) {
      let placed = document.getElementById(field.id);
      // An editable <div> can still lose its place to a plain one.
      if (placed && placed !== field && touched.has(field)) {
        placed.replaceWith(field);
        placed = field;
      }
      if (ownId === '') placed?.removeAttribute('id');
      else placed?.setAttribute('id', ownId);
    }
  };
}
