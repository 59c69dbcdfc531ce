import { onSpan } from 'fastr/lspace';
import { connect } from 'fastr/record';
import { migratorFor } from '../../../../dist/record/internal.js';
import { atEnd, tempFolder, writeFiles } from '../../../../test/support/app.js';

let version = 0;

/** Runs `up` as a migration, in this process: the command takes a second each time. */
export async function migrate(connection, up) {
  const root = tempFolder();
  writeFiles(root, { [`db/migrations/${++version}_test.js`]: '' });
  const migrator = await migratorFor({ open: async () => connection }, { root, plugins: [] }, async () => ({
    up,
  }));
  return migrator.migrate().catch(async (error) => {
    await migrator.resolve('reverted');
    throw error;
  });
}

/** Another connection to the suite's database. */
export async function connectAgain({ server }, options = {}) {
  const connection = await connect({ url: server.url, ...options });
  atEnd(() => connection.close());
  return connection;
}

/** The SQL that `work` sends. */
export async function sqlOf(work) {
  const statements = [];
  const stop = onSpan(({ name, attributes }) => name === 'sql' && statements.push(attributes.sql));
  try {
    await work();
  } finally {
    stop();
  }
  return statements;
}

/** A promise, with its `resolve` as `open`. */
export function gate() {
  let open;
  const opened = new Promise((resolve) => {
    open = resolve;
  });
  return Object.assign(opened, { open });
}
