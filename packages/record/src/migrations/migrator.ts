import { FastrError } from '#common';
import type { PooledConnection } from '../connection/connection.ts';
import type { Transaction } from '../connection/transaction.ts';
import { schemaDialectOf } from '../databases/schema-dialects.ts';
import { type Folders, inOrder, type Migration, type MigrationFile, migrationFiles } from './files.ts';
import { type Entry, isEntryOf, Ledger } from './ledger.ts';
import { exclusively, isRunning, keepingReferences, markRunning } from './lock.ts';

/** Imports one of the app's files, given from its root. */
export type Importer = (path: string) => Promise<Record<string, unknown>>;

export interface MigrationStatus extends Migration {
  /** A `missing` one was applied, and has no file here. Only MySQL shows one that is `running` or has `failed`. */
  readonly state: 'applied' | 'pending' | 'running' | 'failed' | 'missing';
  /** Undefined if it has no file here. */
  readonly path?: string;
}

const RESOLVE =
  'MySQL cannot roll back a change to a table, so some of it may have happened. Undo that by hand and run ' +
  '"fastr db resolve reverted", or finish it by hand and run "fastr db resolve applied".';

export class Migrator {
  /** Gets a line for the log while another process is migrating. */
  onWait: ((line: string) => void) | undefined;
  /** Once it aborts, the migration that is running finishes, and the next rejects with an `AbortError`. */
  signal: AbortSignal | undefined;
  /** The name of the one that this migrator is running. */
  running: string | undefined;
  readonly #connection: PooledConnection;
  readonly #folders: Folders;
  readonly #import: Importer;

  constructor(connection: PooledConnection, folders: Folders, importer: Importer) {
    this.#connection = connection;
    this.#folders = folders;
    this.#import = importer;
  }

  /** Whether a migration that is cut off leaves nothing behind. */
  get isAtomic(): boolean {
    return schemaDialectOf(this.#connection.database.dialect.name).isAtomic;
  }

  async status(): Promise<MigrationStatus[]> {
    const files = migrationFiles(this.#folders);
    const { entries, running } = await this.#survey(files);
    const stateOf = (entry: Entry | undefined): MigrationStatus['state'] =>
      entry && entry === running ? 'running' : (entry?.state ?? 'pending');
    const present = files.map(
      (file): MigrationStatus => ({
        ...file,
        state: stateOf(entries.find((entry) => isEntryOf(file, entry))),
      }),
    );
    const gone = entries
      .filter((entry) => !fileOf(entry, files))
      .map(
        (entry): MigrationStatus => ({
          ...entry,
          state: entry === running || isBlocking(entry, files) ? stateOf(entry) : 'missing',
        }),
      );
    return [...present, ...gone].sort(inOrder);
  }

  /** Applies the pending migrations, each in its own transaction, and gives their names. */
  async migrate(onApplied?: (name: string) => void): Promise<string[]> {
    const files = migrationFiles(this.#folders);
    const applied: string[] = [];
    for (;;) {
      // Chosen under the lock, since another process may be doing the same.
      const name = await this.#step('up', files, (entries) =>
        files.find((file) => !entries.some((entry) => isEntryOf(file, entry))),
      );
      if (name === undefined) return applied;
      applied.push(name);
      onApplied?.(name);
    }
  }

  /** Records the app's own pending migrations as applied, without running them, and gives their names. */
  fake(): Promise<string[]> {
    const files = migrationFiles(this.#folders);
    return this.#exclusively(async (transaction) => {
      const ledger = new Ledger(transaction);
      const entries = await ledger.entries();
      const failed = entries.find((entry) => isBlocking(entry, files));
      if (failed) throw failedBefore(failed.name);
      // An adopted database has the app's tables, and none of a plugin's.
      const pending = files.filter(
        (file) => file.plugin === undefined && !entries.some((entry) => isEntryOf(file, entry)),
      );
      for (const file of pending) await ledger.write({ ...file, state: 'applied' });
      return pending.map(({ name }) => name);
    });
  }

  /** Reverts the newest applied migration of the app's own, if there is one, and gives its name. */
  rollBack(): Promise<string | undefined> {
    const files = migrationFiles(this.#folders);
    const isOwn = (entry: Entry): boolean => (entry.plugin ?? fileOf(entry, files)?.plugin) === undefined;
    return this.#step('down', files, (entries) => {
      const newest = entries.findLast(isOwn);
      const file = newest && fileOf(newest, files);
      if (file || !newest) return file;
      const problem = `The newest migration, ${newest.name}, has no file in db/migrations.`;
      throw new FastrError('FASTR_BAD_MIGRATION', problem, 'Put the file back to roll it back.');
    });
  }

  /** Records what became of the failed migration, if there is one, and gives its name. */
  resolve(outcome: 'applied' | 'reverted'): Promise<string | undefined> {
    const files = migrationFiles(this.#folders);
    return this.#exclusively(async (transaction) => {
      const ledger = new Ledger(transaction);
      const failed = (await ledger.entries()).find((entry) => isBlocking(entry, files));
      if (failed)
        await (outcome === 'applied' ? ledger.write({ ...failed, state: 'applied' }) : ledger.remove(failed));
      return failed?.name;
    });
  }

  /** A migration that is running is stored as failed, which it would be after a crash. A lock tells the two apart. */
  async #survey(files: MigrationFile[]): Promise<{ entries: Entry[]; running?: Entry }> {
    for (let seen: string | undefined; ; ) {
      const entries = await new Ledger(this.#connection).entries();
      const isFailed = ({ state }: Entry): boolean => state === 'failed';
      const marked = entries.find((entry) => isBlocking(entry, files)) ?? entries.findLast(isFailed);
      if (!marked || marked.name === seen) return { entries };
      if (await isRunning(this.#connection)) return { entries, running: marked };
      // It may have finished between the two looks.
      seen = marked.name;
    }
  }

  #step(
    way: 'up' | 'down',
    files: MigrationFile[],
    choose: (entries: Entry[]) => MigrationFile | undefined,
  ): Promise<string | undefined> {
    return this.#exclusively(async (transaction) => {
      const entries = await new Ledger(transaction).entries();
      const failed = entries.find((entry) => isBlocking(entry, files));
      if (failed) throw failedBefore(failed.name);
      const file = choose(entries);
      this.running = file?.name;
      if (file) await this.#run(transaction, file, way);
      return file?.name;
    }).finally(() => {
      this.running = undefined;
    });
  }

  #exclusively<T>(work: (transaction: Transaction) => Promise<T>): Promise<T> {
    return exclusively(this.#connection, work, this);
  }

  async #run(transaction: Transaction, file: MigrationFile, way: 'up' | 'down'): Promise<void> {
    const exports = await this.#import(file.path);
    const change = exports[way] ?? (exports.default as typeof exports | undefined)?.[way];
    if (typeof change !== 'function') {
      const fix = `Write export async function ${way}(schema: Schema) { … }.`;
      throw new FastrError('FASTR_BAD_MIGRATION', `${file.path} does not export ${way}.`, fix);
    }
    // A server's start only asks what is pending.
    const { withSchema } = await import('./schema.ts');
    const ledger = new Ledger(transaction);
    const { isAtomic } = this;
    if (!isAtomic) {
      await markRunning(transaction);
      // Marked first, so that the mark is there after a crash too.
      await ledger.write({ ...file, state: 'failed' });
      await transaction.use((link) => link.script('commit'));
    }
    try {
      await keepingReferences(transaction, () => withSchema(transaction, (schema) => change(schema)));
      await (way === 'up' ? ledger.write({ ...file, state: 'applied' }) : ledger.remove(file));
    } catch (cause) {
      const fix = isAtomic ? 'Nothing of it was kept; mend it and run it again.' : RESOLVE;
      throw new FastrError('FASTR_MIGRATION_FAILED', `${file.path} failed: ${reasonOf(cause)}.`, fix, {
        cause,
      });
    }
  }
}

function fileOf(entry: Entry, files: MigrationFile[]): MigrationFile | undefined {
  return files.find((file) => isEntryOf(file, entry));
}

/** A failure of a plugin that has since been removed is in nobody's way. */
function isBlocking(entry: Entry, files: MigrationFile[]): boolean {
  return entry.state === 'failed' && (entry.plugin === undefined || fileOf(entry, files) !== undefined);
}

export function failedBefore(name: string): FastrError {
  return new FastrError(
    'FASTR_MIGRATION_FAILED',
    `The migration ${name} failed, and blocks the rest.`,
    RESOLVE,
  );
}

/** An error that is worded for a client keeps the database's own words in its cause. */
function reasonOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { message } = 'expose' in error && error.cause instanceof Error ? error.cause : error;
  return message.replace(/\.$/, '');
}
