import { type Runner, run } from '../connection/connection.ts';
import { Transaction } from '../connection/transaction.ts';
import type { StoredRow } from '../definition/state.ts';
import type { Table } from '../definition/table.ts';
import { foreignKeyViolation } from '../support/errors.ts';

/** The refusal to delete `row`, naming the tables that stand in its way where they can be told. */
export async function nameReferrers(
  runner: Runner,
  table: Table,
  row: StoredRow,
  refusal: Error,
): Promise<Error> {
  const names = await table.database.dialect.referrers({
    cause: refusal.cause as Error,
    table: table.model.tableName,
    valueIn(name) {
      const column = name === null ? table.keys[0] : table.columns.find((each) => each.name === name);
      return column && row[column.index];
    },
    read: runner instanceof Transaction ? undefined : (sql, values) => run(runner, sql, values, true),
  });
  if (names.length === 0) return refusal;
  const others = names.join(' and ').replaceAll('_', ' ');
  return foreignKeyViolation(
    refusal.cause,
    `This ${table.model.name} cannot be deleted while ${others} refer to it.`,
  );
}
