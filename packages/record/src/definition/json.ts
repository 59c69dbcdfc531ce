import { plain } from '#common';
import { countsOf } from '../associations/counts.ts';
import { isGuarded } from '../associations/loaded.ts';
import { definitionOf } from './definition.ts';
import { isSecretValue } from './secrets.ts';
import { type Fields, type Layout, modelOf, stateOf } from './state.ts';

interface Copier {
  readonly hidden: readonly string[];
  copy(record: object, depth: number): Fields;
}

const copiers = new WeakMap<Layout, Copier>();

/** What a record's `toJSON` gives. */
export function jsonOf(record: object): Fields {
  const { layout, unchecked } = stateOf(record);
  const isSecret = (name: string): boolean => isSecretValue(modelOf(record), name, (record as Fields)[name]);
  const columns =
    layout?.columns.filter((column) => !column.isSecret).map(({ attribute }) => attribute) ??
    (unchecked ?? Object.keys(record)).filter((name) => !isSecret(name));
  const json: Fields = {};
  for (const name of columns) add(json, record, name);
  return addRelated(json, record);
}

/** The same, as plain data all through, for `render('json')`. */
export function plainJsonOf(record: object, depth: number): Fields {
  const { layout } = stateOf(record);
  if (!layout) return jsonOf(record);
  return addRelated(copierFor(layout, modelOf(record).hidden).copy(record, depth), record, depth);
}

function addRelated(json: Fields, record: object, depth?: number): Fields {
  const { associations } = definitionOf(modelOf(record));
  if (associations.size > 0)
    for (const name of associations.keys()) if (!isGuarded(record, name)) add(json, record, name, depth);
  for (const name of countsOf(record)) add(json, record, name, depth);
  return json;
}

function add(json: Fields, record: object, name: string, depth?: number): void {
  const value = (record as Fields)[name];
  if (value === undefined || modelOf(record).hidden.includes(name)) return;
  json[name] = depth === undefined ? value : plain(value, depth);
}

/** Code of its own for each table, as for reading its rows. An app may change `hidden` at any time. */
function copierFor(layout: Layout, hidden: readonly string[]): Copier {
  const known = copiers.get(layout);
  if (known?.hidden.length === hidden.length && known.hidden.every((name, at) => name === hidden[at]))
    return known;
  const members = layout.columns
    .filter(({ attribute, isSecret }) => !isSecret && !hidden.includes(attribute))
    .map(({ attribute }) => JSON.stringify(attribute))
    .map((name) => `${name}: typeof (value = record[${name}]) === 'object' ? plain(value, depth) : value`);
  const source = `'use strict'; return (record, depth) => { let value; return { ${members.join(', ')} }; };`;
  const copier = { hidden: [...hidden], copy: new Function('plain', source)(plain) };
  copiers.set(layout, copier);
  return copier;
}
