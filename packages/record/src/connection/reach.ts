// Which tables a write reaches besides the one that it is for: by cascades, and in an app's own SQL by name.
import { LSpace } from 'fastr/lspace';
import type { PooledConnection } from './connection.ts';
import type { CommittedWrite, Report } from './on-commit.ts';
import { changesTables, type SqlText } from './sql-text.ts';

/** What a write did to a table, as far as foreign keys care. */
export interface Effect {
  readonly deletes?: boolean;
  /** PostgreSQL's `truncate … cascade` follows every foreign key, whatever its rule. */
  readonly truncates?: boolean;
  /** The database's names of the columns that it set. */
  readonly sets?: readonly string[] | 'any';
}

/** One column of a foreign key of `table`. */
interface Reference {
  readonly table: string;
  readonly column: string;
  readonly parentColumn: string;
  readonly onDelete: string;
  readonly onUpdate: string;
}

interface TableMap {
  readonly names: readonly string[];
  /** By the name of the table that they refer to, in lower case. */
  readonly references: ReadonlyMap<string, readonly Reference[]>;
}

const MAP_KEY = {};
const WORD = String.raw`[\p{L}\p{N}_$]`;

export function withCascades(write: CommittedWrite, effect: Effect): Report {
  return async function* (connection) {
    yield write;
    if (effect.deletes || effect.sets) yield* cascadesOf(await mapOf(connection), [write.table], effect);
  };
}

export function reportOfSql(sql: SqlText): Report {
  const { text, bare } = sql;
  return async function* (connection) {
    // Another writer may have read the tables between this change and its commit.
    if (changesTables(sql)) connection.tables.delete(MAP_KEY);
    let map = await mapOf(connection);
    let tables = namedIn(text, map);
    if (tables.length === 0 && /^(insert|update|delete|replace|merge|truncate|with)\b/.test(bare)) {
      // Another process may have made the table.
      connection.tables.delete(MAP_KEY);
      map = await mapOf(connection);
      tables = namedIn(text, map);
    }
    for (const table of tables) yield { table, kind: 'sql', keys: undefined };
    yield* cascadesOf(map, tables, {
      deletes: /\b(delete|replace(?!\s*\())\b/.test(bare),
      truncates: /^truncate\b.*\bcascade\b/s.test(bare),
      sets: /\bupdate\b/.test(bare) ? 'any' : [],
    });
  };
}

function namedIn(sql: string, { names }: TableMap): string[] {
  const text = sql.toLowerCase();
  return names.filter((table) => {
    const name = table.toLowerCase();
    if (!text.includes(name)) return false;
    const literal = name.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
    return new RegExp(`(?<!${WORD})${literal}(?!${WORD})`, 'u').test(text);
  });
}

/** Each table once for each kind, however many ways lead to it. */
function cascadesOf(map: TableMap, tables: readonly string[], first: Effect): Iterable<CommittedWrite> {
  const writes = new Map<string, CommittedWrite>();
  const followed = { destroy: new Set<Reference>(), update: new Set<Reference>() };
  const effects = tables.map((table): [string, Effect] => [table, first]);
  for (const [parent, effect] of effects) {
    for (const reference of map.references.get(parent.toLowerCase()) ?? []) {
      const { table, column } = reference;
      for (const kind of kindsOf(reference, effect)) {
        if (followed[kind].has(reference)) continue;
        followed[kind].add(reference);
        writes.set(`${kind} ${table}`, { table, kind, keys: undefined });
        const { truncates = false } = effect;
        effects.push([table, kind === 'destroy' ? { deletes: true, truncates } : { sets: [column] }]);
      }
    }
  }
  return writes.values();
}

function* kindsOf(
  { parentColumn, onDelete, onUpdate }: Reference,
  { deletes, truncates, sets = [] }: Effect,
): Generator<'destroy' | 'update'> {
  if (truncates || (deletes && onDelete === 'cascade')) yield 'destroy';
  else if (deletes && onDelete.startsWith('set')) yield 'update';
  const isSet = sets === 'any' || sets.some((name) => name.toLowerCase() === parentColumn.toLowerCase());
  if (isSet && /^(cascade|set)/.test(onUpdate)) yield 'update';
}

/** Kept as long as models keep their columns. Writers share the read, so it is no part of one's request. */
function mapOf(connection: PooledConnection): Promise<TableMap> {
  const { tables } = connection;
  if (!tables.has(MAP_KEY)) {
    const reading = LSpace.clean(() => readMap(connection));
    tables.set(MAP_KEY, reading);
    reading.catch(() => tables.delete(MAP_KEY));
  }
  return tables.get(MAP_KEY) as Promise<TableMap>;
}

async function readMap(connection: PooledConnection): Promise<TableMap> {
  const { rows } = await connection.send(connection.database.dialect.referencesSql, [], true);
  const references = new Map<string, Reference[]>();
  for (const row of rows.filter(([, , parent]) => parent !== null)) {
    const [table = '', column = '', parent = '', parentColumn = '', ...rules] = row.map(String);
    const [onDelete = '', onUpdate = ''] = rules.map((rule) => rule.toLowerCase());
    const others = references.get(parent.toLowerCase()) ?? [];
    others.push({ table, column, parentColumn, onDelete, onUpdate });
    references.set(parent.toLowerCase(), others);
  }
  return { names: [...new Set(rows.map(([table]) => String(table)))], references };
}
