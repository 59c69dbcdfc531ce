export { setLinks } from './associations/links.ts';
export { load } from './associations/preload.ts';
export { type Connection, type ConnectOptions, connect } from './connection/connection.ts';
export { db } from './connection/kysely.ts';
export { type CommittedWrite, onCommit, onCommitError } from './connection/on-commit.ts';
export {
  dialect,
  markAsJob,
  setScopeConnection,
  unsynced,
  urgently,
  withConnection,
} from './connection/scope.ts';
export { afterCommit, transaction } from './connection/transaction.ts';
export { Model } from './definition/model.ts';
export { modelOptions } from './definition/options.ts';
export { type ModelSchema, schemaOf } from './definition/schema-of.ts';
export type { Condition, Loaded, Values } from './definition/types.ts';
export type { Schema } from './migrations/schema.ts';
export { contains, gt, gte, isNull, like, lt, lte, ne, notNull, oneOf } from './query/operators.ts';
export type { Query } from './query/query.ts';
export { CheckViolation, RecordNotFound, StaleRecord, UniqueViolation } from './support/errors.ts';
export { changed, previous } from './write/dirty-tracking.ts';
export { increment } from './write/increment.ts';
