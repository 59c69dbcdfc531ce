// An association that was not loaded throws when it is read. The getter sits on the prototype and is
// not enumerable, so what walks a record's own properties (the log, the console, a test's equality) never meets it.
import { FastrError } from '#common';
import { definitionOf } from './definition.ts';
import { modelOf, stateOf } from './state.ts';
import type { Table } from './table.ts';

const guards = new WeakSet<object>();

export function guardAssociations(table: Table): void {
  const { prototype } = table.model;
  for (const name of definitionOf(table.model).associations.keys()) {
    if (name in prototype) continue;
    function get(this: object): undefined {
      if (!(this instanceof table.model && stateOf(this).layout)) return undefined;
      const problem = `${modelOf(this).name}.${name} was read, but not loaded.`;
      const fix = `Add include('${name}') to the query, or await load(record, '${name}').`;
      throw new FastrError('FASTR_NOT_LOADED', problem, fix);
    }
    function set(this: object, value: unknown): void {
      Object.defineProperty(this, name, { value, writable: true, enumerable: true, configurable: true });
    }
    guards.add(set);
    Object.defineProperty(prototype, name, { get, set, configurable: true });
  }
}

/** Whether `record[name]` leads to a guard, and not to a value or to an accessor of the app's own. */
export function isGuarded(record: object, name: string): boolean {
  for (let owner = record; owner; owner = Object.getPrototypeOf(owner)) {
    const found = Object.getOwnPropertyDescriptor(owner, name);
    if (found) return found.set !== undefined && guards.has(found.set);
  }
  return false;
}
