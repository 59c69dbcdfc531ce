import { randomUUID } from 'node:crypto';
import { type Controller, Upload } from 'fastr';
import { changed, type Model, type Query, transaction, UniqueViolation, type Values } from 'fastr/record';
import type { z } from 'zod';
import { type Choices, choicesAmong, choicesFrom } from './choices.ts';
import { type Control, controlFor, labelOf, textOf } from './controls.ts';
import type { Column } from './list.ts';
import { createOnce, type ModelClass, type Saved } from './once.ts';
import { isAsShown, isAsStored, SECRET_VERSION, versionOf } from './versions.ts';

type Fields = Record<string, unknown>;
type Errors = Record<string, string[]>;

const CONFLICT = 'Someone else has changed this too. Save again to keep yours.';

interface FieldOptions {
  label?: string;
  optional?: boolean;
  /** For a select: the values of an enum. Records come from `offer`. */
  choices?: readonly string[];
  /** For a file: the limit in its schema, so that the browser can refuse it before the upload. */
  megabytes?: number;
  /** For text that can be replaced but never read back. */
  secret?: boolean;
}

/** A form for one record: it saves what was typed or, where it cannot, shows all of it again with the reason. */
export class Form {
  /** Goes in the form as `_key`, and tells a double click from a second record. */
  readonly key = randomUUID();
  status = 200;
  /** Whether the record has been deleted since the form was opened. */
  isGone = false;

  readonly #controller: Controller;
  readonly #name: string;
  readonly #body: Fields;
  readonly #typed: Fields;
  readonly #choices = new Map<string, Choices>();
  #stored: Fields | undefined;
  #errors = new Map<string, string[]>();
  #conflicts: string[] = [];

  /** `name` is the param that holds the fields: `post` for `post[title]`. */
  constructor(controller: Controller, name: string, record?: Model) {
    this.#controller = controller;
    this.#name = name;
    this.#body = Object(controller.request.body);
    const typed = this.#body[name];
    this.#typed = typeof typed === 'object' ? { ...typed } : {};
    this.#stored = record && { ...record };
  }

  /** Gives the new record, or nothing when the form must be shown again. `fixed` is what no visitor may choose. */
  async create<M extends Saved>(model: ModelClass<M>, schema: z.ZodType<Values<M>>, fixed: Values<M> = {}) {
    const values = await this.#validate(schema, this.#withFileNames(Object.entries(this.#typed)));
    return values && this.#saving(() => createOnce(model, { ...values, ...fixed }, this.#body._key));
  }

  /** Like `create`. It writes only the fields that the visitor changed, and none that someone else has changed too. */
  async update<M extends Saved>(records: Query<M>, id: string, schema: z.ZodObject) {
    const edits = Object.entries(this.#typed).filter(([key]) => this.#isEdited(key));
    const input = this.#withFileNames(edits);
    const values = await this.#validate(schema.partial(), input);
    return this.#saving(() =>
      transaction(async () => {
        const record = await records.lock().find(id);
        if (record === null) {
          this.isGone = true;
          this.status = 404;
          return;
        }
        const stored: Fields = { ...(record as Model) };
        this.#stored = stored;
        if (!values) return;

        // A schema's defaults must not overwrite the fields that were left alone.
        const keys = Object.keys(values).filter((key) => key in input);
        for (const key of keys) Object.assign(record, { [key]: values[key] });
        this.#conflicts = keys.filter(
          (key) => !isAsStored(this.#versionSent(key), stored[key]) && changed(record, key as keyof M),
        );
        if (this.#conflicts.length > 0) {
          this.status = 409;
          return;
        }
        await record.save();
        return record;
      }),
    );
  }

  /** Lets the select for `key` choose among `records`. Where there are many, it searches their column `name`. */
  async offer<M extends Saved>(key: string, records: Query<M>, name?: Column<M>) {
    const wanted = Object(this.#body._find)[key];
    const chosen = [this.#typed[key], this.#stored?.[key]];
    this.#offer(key, await choicesAmong(records, name, typeof wanted === 'string' ? wanted : '', chosen), 'Another one');
  }

  /** Lets the select for `key` choose the visitor's account, and names no other. */
  offerUser(key: string, { id }: Saved) {
    this.#offer(key, { options: [{ value: String(id), label: 'You' }] }, 'Another user');
  }

  /** For the partial _errors. */
  get problems() {
    return [...new Set([...this.#errors.keys(), ...Object.keys(this.#typed)])].flatMap((key) => {
      const problem = this.#problemWith(key);
      return problem ? [{ id: this.#idOf(key), text: key === '' ? problem : `${labelOf(key)}: ${problem}` }] : [];
    });
  }

  /** For the partial _field. */
  field(key: string, control: Control, { label, optional = false, choices = [], megabytes, secret }: FieldOptions = {}) {
    const [typed, stored] = [this.#typed[key], this.#stored?.[key]];
    const storedText = secret ? '' : textOf(stored, control);
    const isEdited = this.#isEdited(key);
    const isConflict = this.#conflicts.includes(key);
    const value = isEdited && typeof typed === 'string' ? typed : storedText;
    const { options, finder } = this.#choices.get(key) ?? choicesFrom(choices, storedText);
    const hasFile = control === 'file' && stored != null;
    const hasSecret = secret && stored != null;
    const version = secret ? SECRET_VERSION : versionOf(stored, control);
    const fileName = hasFile ? this.#stored?.[`${key}Name`] : undefined;
    const storedChoice = options.find((option) => option.value === storedText);
    return {
      key,
      control: controlFor(value, control),
      id: this.#idOf(key),
      name: `${this.#name}[${key}]`,
      label: label ?? labelOf(key),
      value,
      optional,
      required: !optional && !hasFile && !hasSecret && control !== 'checkbox',
      options,
      finder,
      megabytes,
      storedFile: hasFile ? { name: String(fileName ?? 'A file'), isRemoved: typed === '' } : undefined,
      storedSecret: hasSecret ? { isRemoved: this.#isRemoved(key) } : undefined,
      error: this.#problemWith(key),
      /** What someone else has saved meanwhile. */
      theirs: isConflict && !secret ? { value: storedChoice?.label ?? fileName ?? stored } : undefined,
      // An edit keeps the version that it started from, until its author has seen the newer one.
      version: this.#stored && (isEdited && !isConflict ? this.#versionSent(key) : version),
    };
  }

  /** A stored record that is not on offer stays a choice, under `label`, or saving another field would drop it. */
  #offer(key: string, { options, finder }: Choices, label: string) {
    const value = textOf(this.#stored?.[key], 'select');
    const isListed = value === '' || options.some((option) => option.value === value);
    this.#choices.set(key, { options: isListed ? options : [{ value, label }, ...options], finder });
  }

  /** A file in the field `cover` gives `coverName` too, for a schema that has it and a form that does not. */
  #withFileNames(fields: [string, unknown][]): Fields {
    const names = fields
      .filter(([key, value]) => (value instanceof Upload || value === '') && !(`${key}Name` in this.#typed))
      .map(([key, value]) => [`${key}Name`, value instanceof Upload ? value.name : '']);
    return Object.fromEntries([...fields, ...names]);
  }

  async #validate<T extends object>(schema: z.ZodType<T>, input: Fields) {
    // The form was sent to search the choices of a select.
    if (this.#body._search || Object.values(Object(this.#body._find)).some(Boolean)) return;
    const { value, errors } = await this.#controller.tryValidate(schema, input);
    if (errors) return this.#refuse(errors);
    return value;
  }

  async #saving<T>(save: () => Promise<T>) {
    try {
      return await save();
    } catch (error) {
      const errors = this.#errorsIn(error);
      if (Object.keys(errors).length === 0) throw error;
      return this.#refuse(errors);
    }
  }

  /** What the database, or a hook of the model, has against the fields. */
  #errorsIn(error: unknown): Errors {
    if (error instanceof UniqueViolation) {
      // The index may also hold a column that is no field, such as the owner's.
      const keys = error.columns.filter((key) => key in this.#typed);
      return Object.fromEntries(keys.map((key) => [key, ['This is already taken.']]));
    }
    const { status, errors = {} } = Object(error);
    return status === 422 ? errors : {};
  }

  #refuse(errors: Errors): undefined {
    this.#errors = new Map(Object.entries(errors));
    this.status = 422;
  }

  #problemWith(key: string) {
    const typed = this.#typed[key];
    const again = typed instanceof Upload ? `Choose ${typed.name} again: a browser does not keep a file.` : '';
    return this.#errors.get(key)?.[0] ?? (this.#conflicts.includes(key) ? `${CONFLICT} ${again}`.trim() : again);
  }

  #isEdited(key: string) {
    if (!(key in this.#typed)) return false;
    return this.isGone || this.#isRemoved(key) || !isAsShown(this.#versionSent(key), this.#typed[key]);
  }

  /** An empty field keeps a secret, so it takes a ticked box to remove one. */
  #isRemoved(key: string) {
    return Object(this.#body._remove)[key] === '1';
  }

  #versionSent(key: string) {
    const version: unknown = Object(this.#body._was)[key];
    return typeof version === 'string' ? version : undefined;
  }

  #idOf(key: string) {
    return `${this.#name}-${key}`;
  }
}
