// A record's associations as properties, which keep in step with its keys. One that is not loaded is a guard on the
// prototype, so what walks a record's own properties (the log, the console, a test's equality) never meets it.
import { inspect } from 'node:util';
import { badValue, FastrError } from '#common';
import { type Association, definitionOf } from '../definition/definition.ts';
import { type Fields, type Held, heldBy, modelOf, Stateful, setHeld, stateOf } from '../definition/state.ts';
import { type Table, valueIn } from '../definition/table.ts';
import { attributeName } from '../support/names.ts';

interface Properties {
  readonly guard: PropertyDescriptor;
  readonly own: PropertyDescriptor;
  /** For a loaded list, in place of the methods that add or remove. */
  readonly refusals: PropertyDescriptorMap;
}

/** Records that share their accessors share a shape too. */
const propertiesByName = new Map<string, Properties>();

function propertiesOf(name: string): Properties {
  const known = propertiesByName.get(name);
  if (known) return known;
  function set(this: object, value: unknown): void {
    assign(this, name, value);
  }
  function get(this: object): unknown {
    const held = heldAs(this, name);
    if (held || !(heldBy(this) && stateOf(this).row)) return held?.value;
    const problem = `${modelOf(this).name}.${name} was read, but not loaded.`;
    const fix = `Add include('${name}') to the query, or await load(record, '${name}').`;
    throw new FastrError('FASTR_NOT_LOADED', problem, fix);
  }
  function refuse(): never {
    throw readOnly(`Adding to or removing from the loaded list ${name}`, name);
  }
  const properties = {
    guard: { get, set, configurable: true },
    own: { get, set, configurable: true, enumerable: true },
    refusals: Object.fromEntries(
      ['push', 'pop', 'shift', 'unshift', 'splice'].map((method) => [method, { value: refuse }]),
    ),
  };
  propertiesByName.set(name, properties);
  return properties;
}

/** An accessor of the app's own stays. */
export function guard({ owner: { prototype }, name }: Association): void {
  if (!(name in prototype)) Object.defineProperty(prototype, name, propertiesOf(name).guard);
}

/** Whether `record[name]` is an association that is not loaded, and not a value or an accessor of the app's own. */
export function isGuarded(record: object, name: string): boolean {
  return !Object.hasOwn(record, name) && inheritedSetter(record, name) === propertiesOf(name).guard.set;
}

function inheritedSetter(record: object, name: string): unknown {
  for (let owner = Object.getPrototypeOf(record); owner; owner = Object.getPrototypeOf(owner)) {
    const found = Object.getOwnPropertyDescriptor(owner, name);
    if (found) return found.set;
  }
  return undefined;
}

/** Gives records what `loadedFor` says that they have as `name`, until their column `attribute` changes. */
export function setLoaded(
  records: readonly object[],
  name: string,
  attribute: string,
  loadedFor: (at: number) => object | null,
): void {
  const { refusals, own } = propertiesOf(name);
  const setter = records[0] && inheritedSetter(records[0], name);
  (records as Fields[]).forEach((record, at) => {
    const value = loadedFor(at);
    // Sealed and not frozen, so that it can be sorted in place.
    if (Array.isArray(value)) Object.seal(Object.defineProperties(value, refusals));
    if (setter && setter !== own.set) record[name] = value;
    else hold(record, { name, value, attribute, key: record[attribute], isAssigned: false });
  });
}

export function unload(record: object, name: string): void {
  delete (record as Fields)[name];
  setHeld(record, othersThan(record, name));
}

/** Before a write: unloads what a changed key has left behind, and takes the key of a parent that was saved since. */
export function settleAssociations(record: object): void {
  for (const name of definitionOf(modelOf(record)).associations.keys()) {
    const held = heldAs(record, name);
    if (!held) {
      // A class field of that name stands in front of the setter.
      const value = Object.getOwnPropertyDescriptor(record, name)?.value;
      if ((Array.isArray(value) ? value[0] : value) instanceof Stateful) assign(record, name, value);
    } else if (!isSameKey(held.key, (record as Fields)[held.attribute])) unload(record, name);
    else if (held.isAssigned) assign(record, name, held.value);
  }
}

export function refuseUnsavedParents(record: object): void {
  const { name } = heldBy(record)?.find(({ isAssigned, key }) => isAssigned && key === undefined) ?? {};
  if (name === undefined) return;
  const problem = `The ${name} of this ${modelOf(record).name} has no row yet, and so no key.`;
  throw new FastrError('FASTR_NOT_SAVED', problem, `Save the ${name} first.`);
}

/** Refuses values that give a parent and also the key of another. */
export function refuseTwoParents(record: object, given: readonly [string, unknown][]): void {
  for (const { name, attribute, key } of heldBy(record) ?? []) {
    const [parent, other] = [name, attribute].map((wanted) => given.find(([each]) => each === wanted));
    if (!parent || !other || isSameKey(key, other[1])) continue;
    const problem = `The values give ${modelOf(record).name} a ${name}, and the ${attribute} of another.`;
    throw new FastrError('FASTR_BAD_VALUE', problem, 'Leave one out.');
  }
}

function assign(record: object, name: string, value: unknown): void {
  const model = modelOf(record);
  const {
    kind,
    target,
    foreignKey = `${name}Id`,
  } = definitionOf(model).associations.get(name) as Association;
  if (value === undefined) unload(record, name);
  else if (kind === 'belongsTo') {
    const key = value === null ? null : keyOf(`${model.name}.${name}`, value, target());
    const table = stateOf(record).layout as Table | undefined;
    const attribute = table?.declared(foreignKey).attribute ?? attributeName(foreignKey);
    (record as Fields)[attribute] = key;
    hold(record, { name, value, attribute, key, isAssigned: true });
  } else if (value !== heldAs(record, name)?.value) throw readOnly(`Assigning ${model.name}.${name}`, name);
}

/** Undefined for a parent that is not saved. */
function keyOf(what: string, parent: unknown, target: Association['owner']): unknown {
  // A subclass may have a table of its own, whose keys mean nothing here.
  if (!(parent instanceof target) || modelOf(parent).tableName !== target.tableName) {
    const shown = parent instanceof Stateful ? `a record of ${modelOf(parent).name}` : parent;
    throw badValue(what, shown, `a record of ${target.name} or null, or set the key's own column`);
  }
  const { row, layout } = stateOf(parent);
  return row && valueIn(row, (layout as Table).key);
}

function readOnly(change: string, name: string): FastrError {
  return new FastrError(
    'FASTR_READ_ONLY_ASSOCIATION',
    `${change} would save nothing.`,
    `Create, update or destroy the other records themselves, or for a join table call setLinks(record, '${name}', keys). To change only what is shown, use a copy in a variable of your own.`,
  );
}

function hold(record: object, held: Held): void {
  setHeld(record, [...othersThan(record, held.name), held]);
  Object.defineProperty(record, held.name, propertiesOf(held.name).own);
}

function heldAs(record: object, name: string): Held | undefined {
  return Object.hasOwn(record, name) ? heldBy(record)?.find((held) => held.name === name) : undefined;
}

function othersThan(record: object, name: string): Held[] {
  return heldBy(record)?.filter((held) => held.name !== name) ?? [];
}

/** An encoded key as a `Map` can look it up, where `7` and `7n`, or two equal buffers, are one. */
export function keyAsText(key: unknown): string {
  return Buffer.isBuffer(key) ? key.toString('hex') : String(key);
}

function isSameKey(one: unknown, other: unknown): boolean {
  return keyAsText(one) === keyAsText(other);
}

function withValues(this: object): object {
  return Object.setPrototypeOf({ ...this }, Object.getPrototypeOf(this));
}

// The console would show an accessor, and not its value. Other records get no such method, which Chai would call for ever.
Object.defineProperty(Stateful.prototype, inspect.custom, {
  get(this: object) {
    return heldBy(this)?.length ? withValues : undefined;
  },
});
