// What the command line and `fastr/testing` need of models. Apps cannot import this entry, so it is no promise.
export {
  type AppDatabase,
  createIfMissing,
  migratorFor,
  refusePluginMigrations,
  useTestDatabase,
} from './migrations/app-database.ts';
export { failedBefore, type Migrator } from './migrations/migrator.ts';
export { attributeName, tableNameFor } from './support/names.ts';
