import { splitTable } from '../../support/names.ts';
import { groupIndexes } from '../database.ts';
import {
  COMMENTS,
  type Dialect,
  ESCAPED_STRING,
  likePattern,
  type SqlColumn,
  tokens,
  USUAL,
} from '../dialect.ts';
import { typedTimes } from '../time-conditions.ts';

const REFERENCES = `select k.table_name, k.column_name, k.referenced_table_name, k.referenced_column_name, delete_rule, update_rule
  from information_schema.key_column_usage k join information_schema.referential_constraints c
    on c.constraint_name = k.constraint_name and c.table_name = k.table_name
  where k.table_schema = database() and c.constraint_schema = database()
  union all select table_name, null, null, null, null, null from information_schema.tables where table_schema = database()`;

const UNIQUE_INDEXES = `select index_name, column_name from information_schema.statistics
  where table_schema = coalesce(?, database()) and table_name = ? and non_unique = 0`;

export const dialect: Dialect = {
  ...USUAL,
  name: 'mysql',
  kyselyName: 'Mysql',
  tokens: tokens(COMMENTS.replace('--', String.raw`(?:--(?=\s)|#)`), ESCAPED_STRING, '`[^`]*`'),
  sessionChange:
    /^(set\s+(?!\s|(@@)?(global|persist|persist_only|password|statement|default)\b)|(use|lock)\b)|\bget_lock\s*\(/,
  seeksByRowValues: false,
  times: typedTimes((name) => `${name} - interval (microsecond(${name}) % 1000) microsecond`),

  like: (column, parts, statement) =>
    `${exactly(column)} like ${statement.bind(likePattern(parts))} escape '!'`,

  // MySQL's `lower` folds more than ASCII.
  contains: (column, text, statement) =>
    `${exactly(column)} regexp ${statement.bind(Array.from(text, anyCase).join(''))}`,

  // MySQL would compare a decimal with text as floats.
  decimalOperand: (placeholder) => `cast(${placeholder} as decimal(65, 30))`,

  textAsNumber: (cast) => (cast === 'float' ? ['(', ' + 0e0)'] : ['cast(', ' as decimal(65, 30))']),

  defaultRow: '() values ()',
  updateReturns: false,
  hasOnConflict: false,

  // For an auto-increment key, MySQL takes the word as 0.
  takesDefault: ({ isKey }) => !isKey,

  // `insert ignore` would hide bad values too. This way MySQL counts a duplicate as written, so we count those.
  async skippingDuplicates(send, columns, insert) {
    // MySQL refuses to assign an auto-increment key that the same statement made.
    const { quoted } = (columns.find(({ isKey, isGenerated }) => !isKey && !isGenerated) ??
      columns[0]) as SqlColumn;
    await send('set @fastr_skipped = 0', []);
    const count = await insert(
      ` on duplicate key update ${quoted} = if(@fastr_skipped := @fastr_skipped + 1, ${quoted}, ${quoted})`,
    );
    return count - Number((await send('select @fastr_skipped', [])).rows[0]?.[0]);
  },

  add: (left, right) => `${left} + cast(${right} as decimal(65, 30))`,

  referencesSql: REFERENCES,

  uniqueIndexes: async (send, table) => groupIndexes((await send(UNIQUE_INDEXES, splitTable(table))).rows),

  referrers: ({ cause }) => /\.[`"]([^`"]+)[`"], CONSTRAINT/.exec(cause.message)?.slice(1) ?? [],
};

function exactly(column: string): string {
  return `convert(${column} using utf8mb4) collate utf8mb4_bin`;
}

function anyCase(character: string): string {
  if (/[a-z]/.test(character)) return `[${character}${character.toUpperCase()}]`;
  return `\\x{${character.codePointAt(0)?.toString(16)}}`;
}
