import { BaseRecord } from '#common';
import type { ModelClass } from './definition.ts';

/** A row as the driver gave it. Decoding it again gives what a record was, so loading copies nothing. */
export type StoredRow = readonly unknown[];

export interface Layout {
  readonly columns: readonly { readonly attribute: string; readonly isSecret?: boolean }[];
}

export interface State {
  /** Undefined until the record is saved. */
  readonly row: StoredRow | undefined;
  /** The table that `row` came from. */
  readonly layout: Layout | undefined;
  /** Names that `build` was given and only the table can vouch for. */
  readonly unchecked?: readonly string[];
  readonly isDestroyed?: boolean;
}

/** An association that is loaded or assigned. */
export interface Held {
  readonly name: string;
  readonly value: unknown;
  /** The record's column that leads to it, and what that held at the time. */
  readonly attribute: string;
  readonly key: unknown;
  readonly isAssigned: boolean;
}

const NOTHING: readonly Held[] = [];
const NEW: State = { row: undefined, layout: undefined };

export let stateOf: (record: object) => State;
export let setState: (record: object, state: State) => void;
/** Undefined for what only inherits from a model, such as a prototype. */
export let heldBy: (record: object) => readonly Held[] | undefined;
export let setHeld: (record: object, held: readonly Held[]) => void;

/** Holds a record's state in private fields, which leaves every public name to the app's columns. */
export class Stateful extends BaseRecord {
  #state = NEW;
  #held = NOTHING;

  static {
    stateOf = (record) => (record as Stateful).#state;
    setState = (record, state) => {
      (record as Stateful).#state = state;
    };
    heldBy = (record) => (#held in record ? record.#held : undefined);
    setHeld = (record, held) => {
      (record as Stateful).#held = held;
    };
  }
}

export type Fields = Record<string, unknown>;

export function modelOf(record: object): ModelClass {
  return Object.getPrototypeOf(record).constructor;
}
