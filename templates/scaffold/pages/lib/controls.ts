type Input = 'text' | 'email' | 'password' | 'url' | 'tel' | 'date' | 'checkbox' | 'file';

export type Control = Input | 'integer' | 'number' | 'datetime' | 'textarea' | 'json' | 'select';

/** A stored value, as its control shows it. A time is in UTC: public/scaffold.js moves it to the viewer's zone. */
export function textOf(value: unknown, control: Control) {
  if (control === 'checkbox') return value ? '1' : '0';
  if (value === undefined || value === null || control === 'file' || control === 'password') return '';
  if (control === 'json') return JSON.stringify(value, null, 2);
  if (value instanceof Date) return value.toISOString().replace(/(:00)?\.\d+Z$/, '');
  return String(value);
}

/** A browser would drop a line break from a one-line field, and empty a picker that holds no date. */
export function controlFor(text: string, control: Control): Control {
  if (control === 'text' && /[\r\n]/.test(text)) return 'textarea';
  if ((control === 'date' || control === 'datetime') && !/^(\d{4,}-|$)/.test(text)) return 'text';
  return control;
}

/** `dueOn` is "Due on", and `authorId` "Author". */
export function labelOf(key: string) {
  const words = key.replace(/Id$/, '').replace(/\p{Lu}/gu, (letter) => ` ${letter.toLowerCase()}`);
  return words.charAt(0).toUpperCase() + words.slice(1);
}
