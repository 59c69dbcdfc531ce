// Runs in the browser: morphs a new rendering into the page with Turbo, around what its viewer is doing.

interface Turbo {
  morphBodyElements(current: Element, next: Element): void;
  session: { drive: boolean; stop(): void };
}

type Field = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;

const FIELDS = 'input, textarea, select';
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

export function hasTypedText(): boolean {
  return fieldsOf(document).some(isEdited);
}

export function morphPage(turbo: Turbo, html: string): void {
  const next = new DOMParser().parseFromString(html, 'text/html');
  // The parser runs with scripts off, and so takes for markup what this page holds as text.
  for (const element of next.querySelectorAll('noscript')) element.textContent = element.innerHTML;

  const edited = new Set<Element>(fieldsOf(document).filter(isEdited));
  const pinned = pin(next, (field) => edited.has(field) || field === document.activeElement);
  const keepState = (event: Event): void => {
    const element = event.target as Element;
    const name = (event as CustomEvent<{ attributeName: string }>).detail.attributeName;
    const isTyped = /^(value|checked)$/.test(name) && edited.has(element);
    const isChosen = name === 'selected' && edited.has(element.closest('select') as Element);
    if (isTyped || isChosen || (name === 'open' && element.matches('details, dialog')))
      event.preventDefault();
  };

  document.addEventListener('turbo:before-morph-attribute', keepState);
  try {
    turbo.morphBodyElements(document.body, next.body);
  } finally {
    document.removeEventListener('turbo:before-morph-attribute', keepState);
    for (const id of pinned) document.getElementById(id)?.removeAttribute('id');
  }
  document.title = next.title;
  for (const script of document.head.querySelectorAll(TOKENS)) script.remove();
  document.head.append(...next.head.querySelectorAll(TOKENS));
}

/** Morphing follows an element by its id. This lends one to each field that must stay, and to its new self. */
function pin(next: Document, mustStay: (field: Field) => boolean): string[] {
  const twins = new Map(keyed(next).map(([field, key]) => [key, field]));
  return keyed(document)
    .filter(([field]) => field.id === '' && mustStay(field))
    .map(([field, key], index) => {
      const twin = twins.get(key);
      field.id = `fastr-live-${index}`;
      if (twin?.id === '') twin.id = field.id;
      return field.id;
    });
}

/** Tells fields apart by their form, their nearest ancestor with an id and their name, and then by their order. */
function keyed(root: Document): [Field, string][] {
  const counts = new Map<string, number>();
  return fieldsOf(root).map((field) => {
    const { form, parentElement, name, type } = field;
    const choice = type === 'checkbox' || type === 'radio' ? field.value : '';
    const place = [form?.getAttribute('action'), parentElement?.closest('[id]')?.getAttribute('id')];
    const key = JSON.stringify([...place, name, type, choice]);
    counts.set(key, (counts.get(key) ?? 0) + 1);
    return [field, key + counts.get(key)];
  });
}

function fieldsOf(root: Document): Field[] {
  return [...root.querySelectorAll<Field>(FIELDS)];
}

function isEdited(field: Field): boolean {
  if (field instanceof HTMLSelectElement) {
    const options = [...field.options];
    if (field.multiple) return options.some((option) => option.selected !== option.defaultSelected);
    return (
      field.selectedIndex > -1 &&
      field.selectedIndex !==
        Math.max(
          options.findLastIndex((o) => o.defaultSelected),
          0,
        )
    );
  }
  if (field instanceof HTMLInputElement && (field.type === 'checkbox' || field.type === 'radio')) {
    return field.checked !== field.defaultChecked;
  }
  return field.value !== field.defaultValue;
}
