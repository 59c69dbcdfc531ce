// What models tell the listeners of `onCommit`.
import { isDeepStrictEqual } from 'node:util';
import type { Runner } from '../connection/connection.ts';
import { announce, type CommittedWrite } from '../connection/on-commit.ts';
import { withCascades } from '../connection/reach.ts';
import type { Fields, StoredRow } from '../definition/state.ts';
import { type Column, type Table, valueIn } from '../definition/table.ts';
import { Operator } from '../query/operators.ts';
import type { Plan } from '../query/plan.ts';
import { splitTable } from '../support/names.ts';
import { encode, Misfit } from '../values/encode.ts';
import type { Changes } from './changes.ts';

/** A write of more rows is told without its keys, which would be held until the commit. */
const MOST_KEYS = 1000;

export function announceWrite(
  runner: Runner,
  table: Table,
  kind: CommittedWrite['kind'],
  keys: readonly unknown[] | undefined,
  changes?: Changes,
): Promise<void> {
  const write = { table: splitTable(table.model.tableName)[1], kind, keys };
  const sets = changes && [...changes.keys()].map(({ name }) => name);
  return announce(runner, withCascades(write, sets ? { sets } : { deletes: kind === 'destroy' }));
}

/** A row's key, and if the write changed that, its key `before` too. */
export function keysOfRow({ keys }: Table, row: StoredRow, before = row): unknown[] | undefined {
  const [old, now] = [before, row].map((each) => keys.map((column) => valueIn(each, column) ?? null));
  if (!old || !now?.length || now.includes(null)) return undefined;
  const both = isDeepStrictEqual(old, now) ? [now] : [old, now];
  return keys.length === 1 ? both.map(([key]) => key) : both;
}

/** Known if the query names its rows by their key, and wrote `count` rows, which are then all of those. */
export function keysOfQuery(
  table: Table,
  plan: Plan,
  count: number,
  changes?: Changes,
): unknown[] | undefined {
  const key = exactKeyOf(table);
  if (!key || changes?.has(key)) return undefined;
  const wanted = plan.filters.find(([only, other]) => only && !other && key.attribute in only)?.[0]?.[
    key.attribute
  ];
  if (!(wanted instanceof Operator)) return asKeys(key, [wanted], count);
  return wanted.name === 'oneOf' ? asKeys(key, wanted.operands, count) : undefined;
}

/** Known if each row gives its key, and none was skipped. `fixed` wins over the rows' own values. */
export function keysOfInserts(
  table: Table,
  rows: readonly Fields[],
  fixed: Fields,
  count: number,
): unknown[] | undefined {
  const key = exactKeyOf(table);
  if (!key || rows.length > MOST_KEYS) return undefined;
  const given = rows.map((row) => fixed[key.attribute] ?? row[key.attribute]);
  return asKeys(key, given, count);
}

/** Text may match, or be stored as, another spelling than the one that was given. */
function exactKeyOf({ keys: [key, second] }: Table): Column | undefined {
  return !second && (key?.type.kind === 'integer' || key?.type.kind === 'uuid') ? key : undefined;
}

function asKeys(key: Column, given: readonly unknown[], count: number): unknown[] | undefined {
  if (given.length > MOST_KEYS || given.some((value) => value === undefined || value === null))
    return undefined;
  const encoded = given.map((value) => encode(key.type, value));
  if (encoded.some((value) => value instanceof Misfit)) return undefined;
  const keys = [...new Set(encoded.map((value) => key.decode(value)))];
  return keys.length === count ? keys : undefined;
}
