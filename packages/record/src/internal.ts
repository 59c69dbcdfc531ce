// What the command line, jobs and `fastr/testing` need of models. Apps cannot import this entry, so it is no promise.
export { markAsJob, urgently } from './connection/scope.ts';
export {
  type AppDatabase,
  createIfMissing,
  migratorFor,
  refusePluginMigrations,
  useTestDatabase,
} from './migrations/app-database.ts';
export { failedBefore, type Migrator } from './migrations/migrator.ts';
export type { Column as ModelColumn } from './model/columns.ts';
export { isSecretName } from './model/secrets.ts';
export type { ModelShape } from './model/shape.ts';
export { attributeName, tableNameFor } from './support/names.ts';

/** Imported on demand, since only `fastr check` has a use for it. */
export const loadShapes = () => import('./model/shape.ts');
