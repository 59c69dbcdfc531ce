import { quoteTable } from '../../support/names.ts';
import { groupIndexes } from '../database.ts';
import { COMMENTS, type Dialect, ESCAPED_STRING, likePattern, tokens, USUAL } from '../dialect.ts';
import { typedTimes } from '../time-conditions.ts';

const ruleOf = (column: string): string =>
  `case ${column} when 'c' then 'cascade' when 'n' then 'set null' when 'd' then 'set default' end`;

const REFERENCES = `select t.relname, own.attname, p.relname, other.attname, ${ruleOf('confdeltype')}, ${ruleOf('confupdtype')}
  from pg_class t left join pg_constraint c on c.conrelid = t.oid and c.contype = 'f'
    left join lateral unnest(c.conkey, c.confkey) k (own, other) on true
    left join pg_class p on p.oid = c.confrelid
    left join pg_attribute own on own.attrelid = t.oid and own.attnum = k.own
    left join pg_attribute other on other.attrelid = p.oid and other.attnum = k.other
  where t.relkind in ('r', 'p', 'v', 'm', 'f') and t.relnamespace::regnamespace::text not in ('pg_catalog', 'information_schema')`;

const UNIQUE_INDEXES = `select i.indexrelid::text, a.attname
  from pg_index i cross join unnest(i.indkey) with ordinality k (number, place)
    left join pg_attribute a on a.attrelid = i.indrelid and a.attnum = k.number
  where i.indrelid = to_regclass($1) and i.indisunique and i.indisvalid and i.indpred is null and k.place <= i.indnkeyatts`;

const ADVANCE_SEQUENCE = `select setval(s, $3) from cast(pg_get_serial_sequence($1, $2) as regclass) s
  where case when has_sequence_privilege(s, 'usage') and has_sequence_privilege(s, 'update')
    then $3 > coalesce(pg_sequence_last_value(s), 0) end`;

/** The kinds whose values can be the elements of an array. */
const SCALARS = new Set([
  'string',
  'uuid',
  'integer',
  'float',
  'decimal',
  'boolean',
  'date',
  'datetime',
  'json',
]);

export const dialect: Dialect = {
  ...USUAL,
  name: 'postgres',
  kyselyName: 'Postgres',
  tokens: tokens(
    COMMENTS,
    String.raw`\b[eE]${ESCAPED_STRING}`,
    "'[^']*'",
    String.raw`(?<!\w)(\$(?:[a-zA-Z_]\w*)?\$)[^]*?(?:\1|$)`,
    String.raw`\?\?`,
  ),
  sessionChange:
    /^(set\s+(?!\s|(local|transaction|constraints)\b)|(reset|listen)\b)|\bpg_(try_)?advisory_lock(_shared)?\s*\(|\bset_config\s*\((?:[^()]|\([^()]*\))*\bfalse\s*\)/,
  bindsArrays: true,
  placeholder: (position) => `$${position}`,
  takesBytesAsAnyType: true,
  sortsNullsHighest: true,
  times: typedTimes((name) => `date_trunc('milliseconds', ${name})`),

  like: (column, parts, statement) => `${column}::text like ${statement.bind(likePattern(parts))} escape '!'`,

  contains: (column, text, statement) =>
    `strpos(lower(${column}::text collate "C"), ${statement.bind(text)}) > 0`,

  // The value would otherwise have to fit the column.
  integerBound: (placeholder) => `${placeholder}::bigint`,

  textAsNumber: () => ['cast(regexp_replace(', ", '^ *$', '0') as numeric)"],

  // PostgreSQL would add up a `real` in single precision.
  sum: (column) => (column.type.kind === 'float' ? `sum(${column.quoted}::float8)` : USUAL.sum(column)),

  advanceSequenceSql: ADVANCE_SEQUENCE,

  takesDefault: () => true,

  // In a transaction PostgreSQL plans each statement anew, which for a long `values` takes longer than the insert.
  bulkRows(table, columns, values) {
    if (!columns.every(({ type }) => SCALARS.has(type.kind))) return undefined;
    // The subquery never runs: it gives the array the type of its column.
    const arrays = columns.map(
      ({ quoted }, at) => `coalesce($${at + 1}, array(select ${quoted} from ${table} where false))`,
    );
    const lists = columns.map((): unknown[] => []);
    for (let at = 0; at < values.length; at++) lists[at % columns.length]?.push(values[at]);
    return { sql: `select * from unnest(${arrays.join(', ')})`, values: lists };
  },

  add: (left, right) => `${left} + cast(${right} as numeric)`,

  referencesSql: REFERENCES,

  uniqueIndexes: async (send, table) => groupIndexes((await send(UNIQUE_INDEXES, [quoteTable(table)])).rows),

  referrers: ({ cause }) => (cause.table ? [cause.table] : []),
};
