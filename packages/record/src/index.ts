export { type Connection, type ConnectOptions, connect } from './connection/connection.ts';
export { db } from './connection/kysely.ts';
export { withConnection } from './connection/scope.ts';
export { transaction } from './connection/transaction.ts';
export type { Schema } from './migrations/schema.ts';
export { Model } from './model/model.ts';
export { contains, gt, gte, isNull, like, lt, lte, ne, notNull, oneOf } from './model/operators.ts';
export type { Query } from './model/query.ts';
export { RecordNotFound, UniqueViolation } from './support/errors.ts';
