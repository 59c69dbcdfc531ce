import { mkdirSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { addDecimals } from '../values/arithmetic.ts';
import { type ColumnType, typeNamed } from '../values/column-type.ts';
import { decimalSortKey } from '../values/decimals.ts';
import { exactAdd } from '../values/exact-add.ts';
import { timeKey } from '../values/times.ts';
import { type Database, groupIndexes } from './database.ts';
import { openSqlite } from './sqlite-driver.ts';
import { SqliteLink } from './sqlite-link.ts';
import { WriteAheadLog } from './sqlite-wal.ts';
import { WAL_SETUP } from './sqlite-wal-file.ts';

const SETUP = `${WAL_SETUP}; pragma foreign_keys = on`;
const COLUMNS = 'select name, type, "notnull", pk, hidden from pragma_table_xinfo(?) where hidden <> 1';
const INDEXES = `select i.name, c.name from pragma_index_list(?) i, pragma_index_info(i.name) c
  where i.origin = 'c' order by c.seqno`;

export function sqlite(path: string): Database {
  const isFile = path !== ':memory:';
  const location = isFile ? resolve(path) : path;
  return {
    dialect: 'sqlite',
    insertReturns: true,
    oneWriter: { hasReaders: isFile },

    async open() {
      if (isFile) mkdirSync(dirname(location), { recursive: true });
      const db = openSqlite(location);
      db.function('decimal_key', { deterministic: true }, (value: unknown) => decimalSortKey(value));
      db.aggregate('decimal_sum', {
        start: '0',
        useBigIntArguments: true,
        step: (total: string, value: unknown) => addDecimals(total, String(value ?? 0)),
      });
      db.function('exact_add', { deterministic: true, useBigIntArguments: true }, exactAdd);
      db.function('time_key', { deterministic: true }, (value: unknown) => timeKey(value));
      const link = new SqliteLink(db);
      try {
        await link.script(SETUP);
        if (isFile) link.wal = new WriteAheadLog(db);
      } catch (error) {
        db.close();
        throw error;
      }
      return link;
    },

    async columns(send, table) {
      const { rows } = await send(COLUMNS, [table]);
      return rows.map(([name, type, notNull, key, hidden]) => ({
        name: String(name),
        type: typeOf(String(type)),
        isNullable: !notNull && !key,
        isKey: Boolean(key),
        isGenerated: Boolean(hidden),
      }));
    },

    indexes: async (send, table) => groupIndexes((await send(INDEXES, [table])).rows),

    // SQLite's own `like` ignores case.
    like: (column, parts, bind) => `${column} glob ${bind(parts.map(globPart).join(''))}`,

    contains: (column, text, bind) => `instr(lower(${column}), ${bind(text)}) > 0`,
  };
}

/** Every integer of SQLite has 64 bits. Migrations write `int4` for one that the others would hold to 32. */
function typeOf(declared: string): ColumnType {
  const type = typeNamed(declared);
  // With no declared size, a decimal is stored as the nearest double.
  if (type.kind === 'decimal' && type.precision === undefined) return { ...type, isReshaped: true };
  return type.kind === 'integer' && declared.toLowerCase() !== 'int4' ? { kind: 'integer' } : type;
}

function globPart(part: string): string {
  if (part === '%') return '*';
  return part === '_' ? '?' : part.slice(1).replace(/[*?[]/, '[$&]');
}
