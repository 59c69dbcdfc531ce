// What the command line and `fastr/testing` need of models. Apps cannot import this entry, so it is no promise.
export type { Column as ModelColumn } from './definition/columns.ts';
export { isSecretName } from './definition/secrets.ts';
export type { ModelShape } from './definition/shape.ts';
export {
  type AppDatabase,
  createIfMissing,
  migratorFor,
  refusePluginMigrations,
  useTestDatabase,
} from './migrations/app-database.ts';
export { failedBefore, type Migrator } from './migrations/migrator.ts';
export { attributeName, tableNameFor } from './support/names.ts';

/** Imported on demand, since only `fastr check` has a use for it. */
export const loadShapes = () => import('./definition/shape.ts');
