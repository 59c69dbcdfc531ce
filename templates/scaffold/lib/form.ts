import type { UniqueViolation } from 'fastr/record';

export type Errors = Record<string, string[]>;

type Input = 'text' | 'email' | 'password' | 'url' | 'tel' | 'number' | 'date' | 'checkbox' | 'file';
type Control = Input | 'integer' | 'datetime' | 'textarea' | 'json' | 'select';

interface FieldOptions {
  label?: string;
  optional?: boolean;
  /** For a select: records, each shown by its toString(). */
  choices?: { id: unknown }[];
}

/** What a form shows: the record's values or, after a refusal, all that was typed and what is wrong with it. */
export class Form {
  readonly #name: string;
  readonly #record: Record<string, unknown>;
  readonly #typed: Record<string, unknown>;
  readonly #errors: Errors;

  /** `name` is the param that holds the fields: `post` for `post[title]`. */
  constructor(name: string, state: { record?: object; typed?: unknown; errors?: Errors }) {
    this.#name = name;
    this.#record = Object(state.record);
    this.#typed = Object(state.errors && state.typed);
    this.#errors = state.errors ?? {};
  }

  /** For app/views/shared/_errors. */
  get problems() {
    return Object.entries(this.#errors).map(([key, [message]]) => ({
      id: this.#idOf(key),
      text: key === '' ? message : `${labelOf(key)}: ${message}`,
    }));
  }

  /** For app/views/shared/_field. */
  field(key: string, control: Control, { label, optional = false, choices = [] }: FieldOptions = {}) {
    const typed = this.#typed[key];
    const stored = this.#record[key];
    const value = typeof typed === 'string' ? typed : toText(stored, control);
    const keepsFile = control === 'file' && stored != null;
    const options = choices.map((choice) => ({ value: String(choice.id), label: String(choice) }));
    // The choices may be only the latest, and saving must not drop one that is older.
    if (control === 'select' && value !== '' && !options.some((option) => option.value === value)) {
      options.push({ value, label: `No. ${value}` });
    }
    const hints = [optional && 'optional', control === 'datetime' && 'UTC', keepsFile && 'leave empty to keep it'];
    return {
      control,
      id: this.#idOf(key),
      name: `${this.#name}[${key}]`,
      label: label ?? labelOf(key),
      hint: hints.filter(Boolean).join(', '),
      value: control === 'password' ? '' : value,
      options,
      required: !optional && !keepsFile && control !== 'checkbox',
      error: this.#errors[key]?.[0],
    };
  }

  #idOf(key: string) {
    return `${this.#name}-${key}`;
  }
}

/** The errors to show when the database refuses a duplicate. */
export function takenErrors({ columns }: UniqueViolation): Errors {
  return Object.fromEntries(columns.map((column) => [column, ['This is already taken.']]));
}

/** `dueOn` is "Due on", and `authorId` "Author". */
function labelOf(key: string) {
  const words = key.replace(/Id$/, '').replace(/\p{Lu}/gu, (letter) => ` ${letter.toLowerCase()}`);
  return words.charAt(0).toUpperCase() + words.slice(1);
}

function toText(value: unknown, control: Control) {
  if (value === undefined || value === null || control === 'file') return '';
  if (control === 'json') return JSON.stringify(value, null, 2);
  if (control === 'checkbox') return value ? '1' : '0';
  if (value instanceof Date) return value.toISOString().replace(/(:00)?\.000Z$|Z$/, '');
  return String(value);
}
