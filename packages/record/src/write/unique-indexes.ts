import type { Runner } from '../connection/connection.ts';
import type { Send } from '../databases/database.ts';
import type { Column, Table } from '../definition/table.ts';

const known = new WeakMap<Table, Column[][]>();

/** The columns of a unique index that `suits`. With none it looks again next time, since one may have been added. */
export async function findUniqueIndex(
  runner: Runner,
  table: Table,
  suits: (columns: Column[]) => boolean,
): Promise<Column[] | undefined> {
  const found = known.get(table)?.find(suits);
  if (found) return found;
  const send: Send = (sql, values) => runner.send(sql, values, true);
  const indexes = (await table.database.dialect.uniqueIndexes(send, table.model.tableName))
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
