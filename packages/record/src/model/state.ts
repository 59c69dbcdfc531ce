import { BaseRecord } from '#common';
import type { ModelClass } from './definition.ts';

/** A row as the driver gave it. Decoding it again gives what a record was, so loading copies nothing. */
export type StoredRow = readonly unknown[];

export interface Layout {
  readonly columns: readonly { readonly attribute: string }[];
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

const NEW: State = { row: undefined, layout: undefined };

export let stateOf: (record: object) => State;
export let setState: (record: object, state: State) => void;

/** Holds a record's state in a private field, which leaves every public name to the app's columns. */
export class Stateful extends BaseRecord {
  #state = NEW;

  static {
    stateOf = (record) => (record as Stateful).#state;
    setState = (record, state) => {
      (record as Stateful).#state = state;
    };
  }
}

export type Fields = Record<string, unknown>;

export function modelOf(record: object): ModelClass {
  return Object.getPrototypeOf(record).constructor;
}
