// SQLite cannot alter a column, so its table is made anew. Foreign keys are off in a migration, so nothing cascades.

import { type Catalog, refusal } from '../../migrations/catalog.ts';
import type { ColumnChange } from '../../migrations/conversion.ts';
import { columnSql } from '../../migrations/ddl.ts';
import { quote, unquote } from '../../support/names.ts';
import { ENUM_CHECK } from '../marked-types.ts';
import type { SchemaDialect } from '../schema-dialect.ts';

const COPY = 'fastr_table_copy';
const OBJECTS = `select type, sql, name from sqlite_schema where tbl_name = ? collate nocase and sql is not null order by rowid`;
const TOKEN =
  /--[^\n]*|\/\*[\s\S]*?(?:\*\/|$)|(?:'[^']*')+|(?:"[^"]*")+|(?:`[^`]*`)+|\[[^\]]*\]|[\w$\P{ASCII}]+|\S/gu;
const CONSTRAINT = /^(constraint|primary|not|null|unique|check|default|collate|references)$/i;

/** A word, or all that is in a pair of brackets, with its place in the statement. */
interface Term {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** `value` is the expression for the changed column. */
export async function rebuildTable(
  { dialect, send }: Catalog,
  change: ColumnChange,
  value: string,
): Promise<void> {
  const objects = (await send(OBJECTS, [change.table])).rows as [string, string, string][];
  const [, created = '', name = ''] = objects.find(([type]) => type === 'table') ?? [];
  if (!/^create table/i.test(created)) {
    throw refusal(`${change.table} is a view or a virtual table.`, 'Make it anew with schema.sql.');
  }
  const table = quote(name);
  const columns = (await send('select name from pragma_table_xinfo(?) where hidden = 0', [name])).rows.map(
    String,
  );
  const hasRowId = (await send('select 1 from pragma_table_list(?) where not wr', [name])).rows.length > 0;
  // A full-text index may know the rows by their rowid.
  const names = [...(hasRowId ? ['_rowid_'] : []), ...columns.map(quote)];
  const values = names.map((column) => (column === quote(change.from.name) ? value : column));
  const counts =
    (await send("select 1 from sqlite_schema where name = 'sqlite_sequence'", [])).rows.length > 0;
  const [counter] = counts
    ? (await send('select name, seq from sqlite_sequence where name = ?', [name])).rows
    : [];

  // Copied out and back in: renaming a table would rewrite the views, triggers and children that name it.
  const statements = [
    `create table ${COPY} (${names.map((_, at) => `c${at}`).join(', ')})`,
    `insert into ${COPY} select ${values.join(', ')} from ${table}`,
    `drop table ${table}`,
    redefined(dialect, created, change),
    // The table's own `on conflict` could drop rows.
    `insert or abort into ${table} (${names.join(', ')}) select * from ${COPY}`,
    `drop table ${COPY}`,
    ...objects.filter(([type]) => type !== 'table').map(([, sql]) => sql),
  ];
  for (const sql of statements) await send(sql, []);
  if (!counter) return;
  await send('delete from sqlite_sequence where name = ?', [name]);
  await send('insert into sqlite_sequence (name, seq) values (?, ?)', counter);
}

/** The `create table` statement with the new column in place of the old, and the rest as it was written. */
function redefined(dialect: SchemaDialect, created: string, { from, to }: ColumnChange): string {
  const body = termsOf(created).find(({ text }) => text.startsWith('(')) as Term;
  const list = body.text.slice(1, -1);
  const source = (terms: Term[]): string => list.slice(terms[0]?.start, terms.at(-1)?.end);
  const isColumn = (text = ''): boolean => unquote(text).toLowerCase() === from.name.toLowerCase();
  const definitions = splitBefore(termsOf(list), ({ text }) => text === ',').map((terms) =>
    terms.filter(({ text }) => text !== ','),
  );
  const own = definitions.find(([first]) => isColumn(first?.text));
  const isOldKey = (terms: Term[]): boolean => {
    const at = terms.findIndex(({ text }) => /^foreign$/i.test(text));
    return Boolean(to.table) && at >= 0 && isColumn(terms[at + 2]?.text.slice(1, -1).trim());
  };
  const parts = definitions
    .filter((terms) => !isOldKey(terms))
    .map((terms) => {
      if (terms !== own) return source(terms);
      const kept = constraintsOf(terms).filter((constraint) => {
        const isNamed = /^constraint$/i.test(constraint[0]?.text ?? '');
        if (isNamed && unquote(constraint[1]?.text ?? '').startsWith(ENUM_CHECK)) return false;
        const kind = constraint[isNamed ? 2 : 0]?.text.toLowerCase();
        if (kind === 'collate') return to.type === 'string' || to.type === 'text';
        return kind === 'unique' || kind === 'check' || (kind === 'references' && !to.table);
      });
      return [columnSql(dialect, to), ...kept.map(source)].join(' ');
    });
  return `${created.slice(0, body.start)}(${parts.join(', ')})${created.slice(body.end)}`;
}

/** Those of a column's definition, which follow its name and type. */
function constraintsOf(terms: Term[]): Term[][] {
  const word = (at: number): string => terms[at]?.text.toLowerCase() ?? '';
  const begins = (_: Term, at: number): boolean => {
    // As in `constraint name check`, `not null`, `on delete set null`, `default null` and `not deferrable`.
    const goesOn =
      word(at - 2) === 'constraint' ||
      (at > 1 && ['not', 'set'].includes(word(at - 1))) ||
      (word(at - 1) === 'default' && word(at) === 'null') ||
      word(at + 1) === 'deferrable';
    return at > 0 && CONSTRAINT.test(word(at)) && !goesOn;
  };
  return splitBefore(terms, begins).slice(1);
}

function splitBefore(terms: Term[], begins: (term: Term, at: number) => boolean): Term[][] {
  const groups: Term[][] = [[]];
  terms.forEach((term, at) => {
    if (begins(term, at)) groups.push([]);
    groups.at(-1)?.push(term);
  });
  return groups;
}

function termsOf(sql: string): Term[] {
  const terms: Term[] = [];
  let [depth, start] = [0, 0];
  for (const { 0: token, index } of sql.matchAll(TOKEN)) {
    if (/^(--|\/\*)/.test(token)) continue;
    if (depth === 0) start = index;
    depth += token === '(' ? 1 : token === ')' ? -1 : 0;
    const end = index + token.length;
    if (depth === 0) terms.push({ text: sql.slice(start, end), start, end });
  }
  return terms;
}
