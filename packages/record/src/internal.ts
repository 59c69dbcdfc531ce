// What the command line and `fastr/testing` need of models. Apps cannot import this entry, so it is no promise.
export {
  type AppDatabase,
  createIfMissing,
  migratorFor,
  refusePluginMigrations,
  useTestDatabase,
} from './migrations/app-database.ts';
export { failedBefore, type Migrator } from './migrations/migrator.ts';
export type { Column as ModelColumn } from './model/columns.ts';
export { type ModelShape, shapeOf } from './model/shape.ts';
export { attributeName, tableNameFor } from './support/names.ts';
