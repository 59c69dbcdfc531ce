import { connect, Model } from 'fastr/record';
import { beforeAll, describe } from 'vitest';
import { atEnd } from '../../../../test/support/app.js';
import {
  hasDatabase,
  hasPgBouncer,
  startDatabase,
  startPgBouncer,
} from '../../../../test/support/databases.js';
import { adoptedTables } from './adopted-tables.js';
import { aggregates } from './aggregates.js';
import { assigning } from './assigning.js';
import { associations } from './associations.js';
import { bulkWrites } from './bulk-writes.js';
import { columnChanges } from './column-changes.js';
import { columnTypes } from './column-types.js';
import { commits } from './commits.js';
import { concurrentWrites } from './concurrent-writes.js';
import { connections } from './connections.js';
import { existingTables } from './existing-tables.js';
import { keys } from './keys.js';
import { loading } from './loading.js';
import { migrations } from './migrations.js';
import { paging } from './paging.js';
import { queries } from './queries.js';
import { reflection } from './reflection.js';
import { saving } from './saving.js';
import { schemaChanges } from './schema-changes.js';
import { secrets } from './secrets.js';
import { sql } from './sql.js';
import { transactions } from './transactions.js';
import { values } from './values.js';
import { writes } from './writes.js';

// West of UTC, where a date that passes through local time becomes the day before.
process.env.TZ = 'America/Lima';

const parts = {
  values,
  queries,
  writes,
  bulkWrites,
  concurrentWrites,
  saving,
  associations,
  assigning,
  loading,
  aggregates,
  paging,
  secrets,
  transactions,
  commits,
  reflection,
  sql,
  existingTables,
  adoptedTables,
  columnTypes,
  migrations,
  keys,
  columnChanges,
  schemaChanges,
  connections,
};

/** The one suite that every database passes. `more` are parts for this one alone. */
export function runSuite(dialect, { isPooled = false, more = {} } = {}) {
  const context = { dialect, isPooled };
  describe.runIf(isPooled ? hasPgBouncer() : hasDatabase(dialect))(dialect, () => {
    beforeAll(async () => {
      context.server = await (isPooled ? startPgBouncer() : startDatabase(dialect));
      atEnd(context.server.remove);
      context.connection = await connect({ url: context.server.url });
      atEnd(() => context.connection.close());
      Model.setConnection(context.connection);
    });
    for (const [name, part] of Object.entries({ ...parts, ...more })) describe(name, () => part(context));
  });
}
