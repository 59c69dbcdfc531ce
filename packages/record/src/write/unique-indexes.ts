import type { Runner } from '../connection/connection.ts';
import { type Dialect, groupIndexes } from '../databases/database.ts';
import type { Column, Table } from '../definition/table.ts';
import { splitTable } from '../support/names.ts';

// Each gives an index's name and one of its columns, or null for an expression. Partial indexes are left out.
const QUERIES: Record<Dialect, string> = {
  sqlite: `select i.name, c.name from pragma_index_list(?) i, pragma_index_info(i.name) c where i."unique" and not i.partial`,
  postgres: `select i.indexrelid::text, a.attname
    from pg_index i cross join unnest(i.indkey) with ordinality k (number, place)
      left join pg_attribute a on a.attrelid = i.indrelid and a.attnum = k.number
    where i.indrelid = to_regclass($1) and i.indisunique and i.indisvalid and i.indpred is null and k.place <= i.indnkeyatts`,
  mysql: `select index_name, column_name from information_schema.statistics
    where table_schema = coalesce(?, database()) and table_name = ? and non_unique = 0`,
};

const known = new WeakMap<Table, Column[][]>();

/** The columns of a unique index that `suits`. With none it looks again next time, since one may have been added. */
export async function findUniqueIndex(
  runner: Runner,
  table: Table,
  suits: (columns: Column[]) => boolean,
): Promise<Column[] | undefined> {
  const found = known.get(table)?.find(suits);
  if (found) return found;
  const { dialect } = table.database;
  const [schema, name] = splitTable(table.model.tableName);
  const values = { sqlite: [name], postgres: [table.quoted], mysql: [schema, name] }[dialect];
  const indexes = groupIndexes((await runner.send(QUERIES[dialect], values, true)).rows)
    .map(({ columns }) => columns.map((each) => table.columns.find((column) => column.name === each)))
    .filter((columns): columns is Column[] => !columns.includes(undefined));
  known.set(table, indexes);
  return indexes.find(suits);
}

/** What tells a table's rows apart: its key, or else a unique index with no nulls, which MySQL itself takes for one. */
export async function identityOf(runner: Runner, table: Table): Promise<readonly Column[]> {
  if (table.keys.length > 0) return table.keys;
  const index = await findUniqueIndex(runner, table, (columns) =>
    columns.every(({ isNullable }) => !isNullable),
  );
  if (index) return index;
  throw table.keyless();
}
