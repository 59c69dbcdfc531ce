export type Errors = Record<string, string[]>;

/** What a form shows: the record's values or, after a refusal, all that was typed and what is wrong with it. */
export class Form {
  readonly #name: string;
  readonly #values: Record<string, unknown>;
  readonly #errors: Errors;

  /** `name` is the param that holds the fields: `room` for `room[topic]`. */
  constructor(name: string, values?: unknown, errors: Errors = {}) {
    this.#name = name;
    this.#values = Object(values);
    this.#errors = errors;
  }

  get hasErrors() {
    return Object.keys(this.#errors).length > 0;
  }

  /** For app/views/shared/_field. */
  field(key: string, { type = 'text', optional = false, autocomplete = 'off' } = {}) {
    const value = this.#values[key];
    return {
      type,
      optional,
      autocomplete,
      id: `${this.#name}-${key}`,
      name: `${this.#name}[${key}]`,
      label: key.charAt(0).toUpperCase() + key.slice(1),
      value: typeof value === 'string' && type !== 'password' ? value : '',
      error: this.#errors[key]?.[0],
    };
  }
}
