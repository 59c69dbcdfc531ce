// Runs in the browser: which field is which in two renderings of a page, and what its viewer has put in it.

/** A form's control, or an element that is `contenteditable`. */
export type Field = HTMLElement;

/** Whether it is ticked, the values of the chosen options, or its text. */
export type Entry = boolean | string[] | string;

const FIELDS = 'input, textarea, select, [contenteditable]:not([contenteditable=false])';

/** What each field held when its viewer last changed it. */
const lastEntries = new WeakMap<EventTarget, string>();

addEventListener(
  'input',
  ({ target }) => {
    if (target instanceof HTMLElement && target.matches(FIELDS))
      lastEntries.set(target, JSON.stringify(entryOf(target)));
  },
  { capture: true },
);

export function fieldsOf(root: Document): Field[] {
  return [...root.querySelectorAll<Field>(FIELDS)];
}

/** Tells fields apart by their id, or else by their form, their nearest ancestor with an id, their name and their order. */
export function fieldsByKey(root: Document): Map<string, Field> {
  const ids = new Map<string | null, number>();
  for (const element of root.querySelectorAll('[id]')) count(ids, element.getAttribute('id'));
  const keys = new Map<string, number>();
  return new Map(
    fieldsOf(root).map((field) => {
      if (field.id !== '' && ids.get(field.id) === 1) return [`#${field.id}`, field];
      const { form, parentElement, name, type, value } = field as HTMLInputElement;
      const place = [form?.getAttribute('action'), parentElement?.closest('[id]')?.getAttribute('id')];
      const key = JSON.stringify([...place, name, type, isTickable(field) ? value : '']);
      return [key + count(keys, key), field];
    }),
  );
}

/** Whether a field holds something of its viewer's, also where that equals what the server sent. */
export function isTouched(field: Field): boolean {
  // No event tells of what was typed before this script ran, or filled in by the browser or a date picker.
  return (
    isEdited(field) || (!isPassedOver(field) && JSON.stringify(entryOf(field)) === lastEntries.get(field))
  );
}

/** Whether a reload would lose what it holds. */
export function isEdited(field: Field): boolean {
  // Half a date has no value yet.
  if (field instanceof HTMLInputElement && field.validity.badInput) return true;
  return !isPassedOver(field) && JSON.stringify(entryOf(field)) !== JSON.stringify(defaultOf(field));
}

/** Of a group of radio buttons, only the chosen one counts. */
function isPassedOver(field: Field): boolean {
  return field instanceof HTMLInputElement && field.type === 'radio' && !field.checked;
}

export function entryOf(field: Field): Entry {
  if (isTickable(field)) return field.checked;
  if (field instanceof HTMLSelectElement) return Array.from(field.selectedOptions, ({ value }) => value);
  return hasValue(field) ? field.value : field.innerHTML;
}

/** What the markup gives it. Only the browser knows that a bare slider is at 50, or how it tidies a date. */
export function defaultOf(field: Field): Entry {
  const copy = field.cloneNode(true) as Field;
  const form = document.createElement('form');
  form.append(copy);
  // A field named `reset` hides the form's own.
  HTMLFormElement.prototype.reset.call(form);
  return entryOf(copy);
}

export function fill(field: Field, entry: Entry): void {
  // Writing even the same text would move the caret.
  if (JSON.stringify(entryOf(field)) === JSON.stringify(entry)) return;
  if (isTickable(field)) field.checked = entry === true;
  else if (field instanceof HTMLSelectElement) {
    const wanted = new Set(entry as string[]);
    for (const option of field.options) {
      if (wanted.delete(option.value) !== option.selected) option.selected = !option.selected;
    }
  } else if (hasValue(field)) field.value = String(entry);
  else field.innerHTML = String(entry);
}

export function isTickable(field: Field): field is HTMLInputElement {
  return field instanceof HTMLInputElement && (field.type === 'checkbox' || field.type === 'radio');
}

function hasValue(field: Field): field is HTMLInputElement | HTMLTextAreaElement {
  return field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement;
}

function count<K>(counts: Map<K, number>, key: K): number {
  const next = (counts.get(key) ?? 0) + 1;
  counts.set(key, next);
  return next;
}
