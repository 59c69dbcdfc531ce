import { relative } from 'node:path';
import { Argument, type Command, InvalidArgumentError } from 'commander';
import { Database } from 'fastr/plugins';
import { Boot, checkClashes } from '#boot';
import { FastrError } from '#common';
import { appPlacesOf, findSource, importSource } from '#loader';
import type { Migrator } from '#record';
import { findAppRoot } from '../app-root.ts';
import { checkHasDatabase, migrate, migratorOf, pendingMigrations, untilStopped } from '../migrations.ts';
import { exitWhenWritten } from '../terminal.ts';

export function addDb(program: Command): void {
  const db = program.command('db').description('migrate, roll back or seed the database of NODE_ENV');
  db.command('migrate')
    .description('apply the pending migrations')
    .option(
      '--fake',
      "record the app's own as applied without running them, for a database that has their tables",
    )
    .action(({ fake = false }) =>
      fake ? withDatabase(record) : withDatabase(applyPending, { creates: true }),
    );
  db.command('rollback')
    .description("revert the newest migration of the app's own")
    .option('--steps <count>', 'how many to revert', parseSteps, 1)
    .action(({ steps }: { steps: number }) => withDatabase((migrator) => rollBack(migrator, steps)));
  db.command('status')
    .description('list the migrations and their states')
    .action(() => withDatabase(printStatus));
  db.command('seed')
    .description('run db/seed.ts')
    .action(() => withDatabase((_, boot) => seed(boot)));
  db.command('resolve')
    .description('record what became of a migration that failed on MySQL')
    .addArgument(new Argument('<outcome>', 'what you did by hand').choices(['applied', 'reverted']))
    .action((outcome: 'applied' | 'reverted') => withDatabase((migrator) => resolve(migrator, outcome)));
}

async function withDatabase(
  work: (migrator: Migrator, boot: Boot) => Promise<void>,
  { creates = false } = {},
): Promise<void> {
  const boot = await Boot.configure({ root: findAppRoot() }, 'development');
  checkClashes(boot.folders);
  await checkHasDatabase(boot);
  const { createIfMissing } = await import('#record');
  const database = Database.find(boot.app);
  if (!database) {
    const fix = 'Add config.plugins.push(database({ url })) to app/config/settings.ts.';
    throw new FastrError('FASTR_NO_CONNECTION', 'This app has no database.', fix);
  }
  // In production a missing database more likely means a mistake in its URL.
  const created = creates && boot.config.env !== 'production' && (await createIfMissing(database));
  if (created) console.log(`Created the database ${created}`);
  try {
    const migrator = (await migratorOf(boot)) as Migrator;
    migrator.onWait = console.log;
    await work(migrator, boot);
  } finally {
    await boot.close();
    await database.close();
  }
  exitWhenWritten();
}

async function applyPending(migrator: Migrator, boot: Boot): Promise<void> {
  let count = 0;
  await migrate(boot, migrator, console.log, (name) => {
    count++;
    console.log(`Applied ${name}`);
  });
  if (count === 0) console.log('No migration is pending.');
}

async function record(migrator: Migrator): Promise<void> {
  const names = await migrator.fake();
  for (const name of names) console.log(`Recorded ${name} without running it`);
  if (names.length === 0) console.log("No migration of the app's own is pending.");
  if ((await migrator.status()).some(({ state }) => state === 'pending')) {
    console.log("Plugins' migrations are still pending. Run: fastr db migrate");
  }
}

async function rollBack(migrator: Migrator, steps: number): Promise<void> {
  let left = steps;
  await untilStopped(migrator, console.log, async () => {
    while (left > 0) {
      const name = await migrator.rollBack();
      console.log(name ? `Reverted ${name}` : 'No migration is left to revert.');
      left = name ? left - 1 : 0;
    }
  });
  if (left === 0) return;
  const problem = `A signal stopped the rollback, with ${left} step(s) left.`;
  throw new FastrError('FASTR_MIGRATION_FAILED', problem, `Run: fastr db rollback --steps ${left}`);
}

async function printStatus(migrator: Migrator): Promise<void> {
  const lines = (await migrator.status()).map(
    ({ state, name, plugin }) =>
      `${state.padEnd(7)}  ${name}${plugin === undefined ? '' : `  (plugin ${plugin})`}`,
  );
  console.log(lines.join('\n') || 'There are no migrations.');
}

async function resolve(migrator: Migrator, outcome: 'applied' | 'reverted'): Promise<void> {
  const name = await migrator.resolve(outcome);
  console.log(name ? `Recorded ${name} as ${outcome}` : 'No migration has failed.');
}

async function seed(boot: Boot): Promise<void> {
  const { root } = boot.config;
  const file = findSource(root, 'db/seed');
  if (!file)
    throw new FastrError('FASTR_NO_SEED', 'There is no db/seed.ts.', 'Write one that creates records.');
  const [pending] = await pendingMigrations(boot);
  if (pending) {
    throw new FastrError(
      'FASTR_PENDING_MIGRATIONS',
      `The migration ${pending} is pending.`,
      'Run: fastr db migrate',
    );
  }
  // A model's hooks may use what other plugins set up, such as channels.
  await boot.start();
  const { transaction } = await import('fastr/record');
  try {
    const { default: main } = await importSource(root, file);
    if (typeof main === 'function') await transaction(() => main());
  } catch (error) {
    // A refused write is worded for a client, and says nothing of where it happened.
    if (!(error instanceof Error && 'expose' in error)) throw error;
    const [place] = appPlacesOf(error);
    const where = place ? `${relative(root, place.file)}:${place.line}` : file;
    throw new FastrError(
      'FASTR_SEED_FAILED',
      `${where}: ${error.message}`,
      'Mend the seed, or have it skip what is there.',
    );
  }
  console.log(`Ran ${file}`);
}

function parseSteps(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number of 1 or more.');
}
