import { enumChecks } from '../databases/marked-types.ts';
import type { Script } from '../databases/schema-dialect.ts';
import { quote } from '../support/names.ts';
import { type Catalog, refusal } from './catalog.ts';
import type { ColumnChange } from './conversion.ts';

/** Gives a column its new definition. Its indexes stay, and so does its foreign key unless it gets another. */
export async function changeColumn(catalog: Catalog, script: Script, change: ColumnChange): Promise<void> {
  const { table, from, to } = change;
  const declared = await catalog.declaration(table, from);
  if (from.isKey || declared.isComputed) {
    const problem = `${table}.${from.name} is ${from.isKey ? 'in the primary key' : 'computed by the database'}.`;
    throw refusal(problem, 'Change it with schema.sql.');
  }
  // Another collation would change which rows match, and which are duplicates.
  const staysText = from.type.kind === 'string' && (to.type === 'string' || to.type === 'text');
  const storage =
    staysText && declared.collation ? { ...to.storage, collation: declared.collation } : to.storage;
  await catalog.dialect.alterColumn(catalog, script, {
    table,
    from,
    to: { ...to, name: from.name, storage },
  });
}

/** The clauses that drop the column's old enum check. */
export async function enumDrops(
  { dialect, send }: Catalog,
  { table, from }: ColumnChange,
): Promise<string[]> {
  const checks = await enumChecks(dialect.name, send, table);
  return checks
    .filter(({ column }) => column === from.name)
    .map(({ name }) => `drop constraint ${quote(name)}`);
}
