import type { DialectName } from './dialect.ts';
import { schemaDialect as mysql } from './mysql/schema-dialect.ts';
import { schemaDialect as postgres } from './postgres/schema-dialect.ts';
import type { SchemaDialect } from './schema-dialect.ts';
import { schemaDialect as sqlite } from './sqlite/schema-dialect.ts';

export function schemaDialectOf(name: DialectName): SchemaDialect {
  return { sqlite, postgres, mysql }[name];
}
