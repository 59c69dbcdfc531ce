// Each database would cut or round some values to fit a column's new type, so all are tried here first.
import { isDeepStrictEqual } from 'node:util';
import type { ColumnInfo } from '../databases/database.ts';
import { quote } from '../support/names.ts';
import type { ColumnType, Kind } from '../values/column-type.ts';
import { formatDecimal, parseDecimal } from '../values/decimals.ts';
import { encode, Misfit } from '../values/encode.ts';
import { parseTime } from '../values/times.ts';
import { type Catalog, refusal } from './catalog.ts';
import type { Definition } from './ddl.ts';

/** Holds a column's values in numbered rows, so that they can be read a page at a time whatever the table's key. */
const VALUES = 'fastr_column_values';
const PAGE = 5000;

const NUMBERS: Kind[] = ['integer', 'decimal', 'float'];

/** The other kinds that each turns into in the same way on all three. */
const CONVERSIONS: Partial<Record<Kind, Kind[]>> = {
  string: [...NUMBERS, 'boolean', 'uuid', 'date', 'json'],
  integer: [...NUMBERS, 'boolean', 'string'],
  decimal: [...NUMBERS, 'string'],
  float: NUMBERS,
  boolean: NUMBERS,
  uuid: ['string'],
  json: ['string'],
  date: ['datetime', 'string'],
  datetime: ['date'],
};

export interface ColumnChange {
  readonly table: string;
  readonly from: ColumnInfo;
  readonly to: Definition;
}

/**
 * Calls `alter` unless a stored value would not fit. SQLite has no casts to speak of, so there `alter` gets an
 * expression for the column's new value.
 */
export async function withValuesChecked(
  catalog: Catalog,
  change: ColumnChange,
  alter: (value: string) => Promise<void>,
): Promise<void> {
  const { table, from, to } = change;
  const column = quote(from.name);
  const [old, { holds }] = [from.type.storage ?? from.type, to.storage];
  if (!to.nullable && (await catalog.hasRow(table, `${column} is null`))) {
    throw refusal(
      `Some rows of ${table} have no ${from.name}.`,
      'Fill them in first, or give { nullable: true }.',
    );
  }
  if (
    old.kind !== holds.kind &&
    !CONVERSIONS[old.kind]?.includes(holds.kind) &&
    (await catalog.hasRow(table, `${column} is not null`))
  ) {
    const problem = `The values of ${table}.${from.name} cannot be converted from ${old.kind} to ${to.type}.`;
    throw refusal(problem, 'Add a new column, fill it with schema.sql, and remove this one.');
  }
  if (fitsAlways(old, holds)) return await alter(column);

  const { dialect, send } = catalog;
  const { trial } = dialect;
  await send(
    `create temporary table ${VALUES} (n integer primary key, was ${trial.type}, becomes ${trial.type})`,
    [],
  );
  const drop = (): Promise<unknown> => send(`${trial.drop} ${VALUES}`, []);
  try {
    await convertAll(catalog, change);
    if (trial.holdsResults) await send(`create index ${VALUES}_index on ${VALUES} (was)`, []);
    await alter(`(select becomes from ${VALUES} where was = +${quote(table)}.${column})`);
  } catch (error) {
    // Otherwise the rollback drops it.
    if (!dialect.isAtomic) await drop();
    throw error;
  }
  await drop();
}

function fitsAlways(old: ColumnType, type: ColumnType): boolean {
  if (old.kind !== type.kind) return false;
  if (type.kind === 'string') return !type.choices && (type.length ?? Infinity) >= (old.length ?? Infinity);
  return (
    ['json', 'binary', 'boolean', 'uuid', 'date', 'float'].includes(type.kind) || isDeepStrictEqual(old, type)
  );
}

async function convertAll({ dialect, send }: Catalog, { table, from, to }: ColumnChange): Promise<void> {
  const column = quote(from.name);
  const value = dialect.trial.asText?.(column, from.type.kind) ?? column;
  const { count } = await send(
    `insert into ${VALUES} (n, was) select row_number() over (), ${value} from ${quote(table)} where ${column} is not null`,
    [],
  );
  for (let start = 0; start < count; start += PAGE) {
    const { rows } = await send(
      `select n, was from ${VALUES} where n > ${start} and n <= ${start + PAGE}`,
      [],
    );
    for (const [n, stored] of rows) {
      const converted =
        stored instanceof Uint8Array
          ? new Misfit('must not be bytes')
          : convert(String(stored), from.type, to.storage.holds);
      if (converted instanceof Misfit) {
        const problem = `${table}.${from.name} holds ${JSON.stringify(String(stored).slice(0, 40))}, and as ${to.type} it ${converted.demand}.`;
        throw refusal(problem, 'Update such rows first, or choose a type that holds them.');
      }
      if (dialect.trial.holdsResults)
        await send(`update ${VALUES} set becomes = ? where n = ?`, [converted, n]);
    }
  }
}

function convert(text: string, old: ColumnType, type: ColumnType): unknown {
  if (NUMBERS.includes(type.kind)) return toNumber(text, old, type);
  if (type.kind === 'boolean')
    return text === '0' || text === '1' ? Number(text) : new Misfit('must be 0 or 1');
  if (type.kind === 'json') return isJson(text) ? text : new Misfit('must be JSON');
  if (type.kind === 'uuid' && text !== text.toLowerCase()) return new Misfit('must be a UUID in lower case');
  if (old.kind === 'date' && type.kind === 'datetime') return encode(type, `${text}T00:00:00Z`);
  if (old.kind === 'datetime') {
    return /\.\d{3}0*[1-9]/.test(text)
      ? new Misfit('would lose its microseconds')
      : encode(type, parseTime(text));
  }
  // SQLite keeps 1.50 as 1.5.
  const decimal = old.kind === 'decimal' && parseDecimal(text);
  return encode(type, decimal ? formatDecimal(decimal, old.scale) : text);
}

function toNumber(text: string, old: ColumnType, type: ColumnType): unknown {
  if (old.kind === 'string' && /^[+-]?0\d/.test(text)) return new Misfit('would lose its leading zeros');
  const digits = plainDigits(text);
  if (digits === undefined) return new Misfit('must be a number');
  if (type.kind === 'float' && plainDigits(String(Number(text))) !== digits)
    return new Misfit('would be rounded');
  return encode(type, old.kind === 'string' ? text : digits);
}

function plainDigits(text: string): string | undefined {
  const decimal = parseDecimal(text);
  return decimal ? formatDecimal(decimal, undefined) : undefined;
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
