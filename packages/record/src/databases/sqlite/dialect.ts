// `decimal_key`, `decimal_sum`, `exact_add` and `time_key` are functions that each link is given as it opens.
import { quote, splitTable } from '../../support/names.ts';
import { timeKey } from '../../values/times.ts';
import { groupIndexes } from '../database.ts';
import { COMMENTS, type Dialect, tokens, USUAL } from '../dialect.ts';
import { extremes, limitOf, type TimeConditions } from '../time-conditions.ts';

const REFERENCES = `select t.name, k."from", k."table",
    coalesce(k."to", (select name from pragma_table_info(k."table") where pk = k.seq + 1)), k.on_delete, k.on_update
  from sqlite_schema t left join pragma_foreign_key_list(t.name) k where t.type in ('table', 'view')`;

const REFERRERS = `select t.name, k."from", k."to" from sqlite_schema t, pragma_foreign_key_list(t.name) k
  where t.type = 'table' and k."table" = ? collate nocase and k.on_delete in ('NO ACTION', 'RESTRICT') order by 1`;

const UNIQUE_INDEXES = `select i.name, c.name from pragma_index_list(?) i, pragma_index_info(i.name) c where i."unique" and not i.partial`;

/** Times are text, where `~` follows any digit or zone. Other programs write a T between the day and the clock. */
const times: TimeConditions = {
  same(statement, name, time) {
    const second = time.slice(0, 19);
    const forms = [second, second.replace(' ', 'T')].map(
      (form) => `${name} between ${statement.bind(form)} and ${statement.bind(`${form}~`)}`,
    );
    return `((${forms.join(' or ')}) and time_key(${name}) = ${statement.bind(timeKey(time))})`;
  },

  bound(statement, name, operator, time) {
    const usual = `${name} ${operator} ${statement.bind(limitOf(operator, time, '~'))}`;
    // Times with a T sort after the rest of their day, so those of the bound's day are compared one by one.
    const day = (end: string): string => statement.bind(time.slice(0, 10) + end);
    const exact = (): string => `time_key(${name}) ${operator} ${statement.bind(timeKey(time))}`;
    return operator.startsWith('>')
      ? `(${usual} and (${name} not between ${day('T')} and ${day('U')} or ${exact()}))`
      : `((${usual} or ${name} > ${day('T')} and ${exact()}) and ${name} < ${day('U')})`;
  },

  any(statement, name, all, list) {
    const [first, last] = extremes(all);
    const days = `${statement.bind(first.slice(0, 10))} and ${statement.bind(`${last.slice(0, 10)}~`)}`;
    return `(${name} between ${days} and ${list(`time_key(${name})`, all.map(timeKey))})`;
  },
};

export const dialect: Dialect = {
  ...USUAL,
  name: 'sqlite',
  kyselyName: 'Sqlite',
  tokens: tokens(COMMENTS, "'[^']*'", '`[^`]*`', String.raw`\[[^\][]*\]`),
  isLooselyTyped: true,
  times,

  // SQLite's own `like` ignores case.
  like: (column, parts, statement) => `${column} glob ${statement.bind(parts.map(globPart).join(''))}`,

  contains: (column, text, statement) => `instr(lower(${column}), ${statement.bind(text)}) > 0`,

  // Without the sign, SQLite looks at the value, and so plans the statement again at each run.
  limit: (placeholder) => `+${placeholder}`,

  textAsNumber: (cast) =>
    cast === 'float'
      ? ['(', ' + 0e0)']
      : ['(select coalesce(decimal_key(n), decimal_key(n * 0)) from (select ', ' as n))'],

  // SQLite adds decimals as floats, and fails when integers pass 64 bits.
  sum({ quoted, type }) {
    if (type.kind === 'float') return `sum(${quoted})`;
    return type.kind === 'decimal'
      ? `decimal_sum(${quoted})`
      : `sum(${quoted} % 1000000000), sum(${quoted} / 1000000000)`;
  },

  takesDefault: () => false,

  add: (left, right, type, statement) =>
    `exact_add(${left}, ${right}, ${statement.bind(JSON.stringify(type))})`,

  referencesSql: REFERENCES,

  uniqueIndexes: async (send, table) =>
    groupIndexes((await send(UNIQUE_INDEXES, [splitTable(table)[1]])).rows),

  // SQLite's error names nothing.
  async referrers({ table, valueIn, read }) {
    if (!read) return [];
    const names = new Set<string>();
    for (const [name, from, to] of (await read(REFERRERS, [table])).rows) {
      const value = valueIn(to);
      const sql = `select 1 from ${quote(String(name))} where ${quote(String(from))} = ? limit 1`;
      if (value !== undefined && (await read(sql, [value])).rows.length > 0) names.add(String(name));
    }
    return [...names];
  },
};

function globPart(part: string): string {
  if (part === '%') return '*';
  return part === '_' ? '?' : part.slice(1).replace(/[*?[]/, '[$&]');
}
