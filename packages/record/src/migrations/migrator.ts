import { FastrError } from '#common';
import type { PooledConnection } from '../connection/connection.ts';
import type { Transaction } from '../connection/transaction.ts';
import { byVersion, type MigrationFile, migrationFiles } from './files.ts';
import { type Entry, Ledger } from './ledger.ts';
import { exclusively, keepingReferences } from './lock.ts';
import { withSchema } from './schema.ts';

/** Imports one of the app's files, given from its root. */
export type Importer = (path: string) => Promise<Record<string, unknown>>;

export interface MigrationStatus {
  readonly version: string;
  readonly name: string;
  /** A `missing` one was applied, and has no file here. */
  readonly state: 'applied' | 'pending' | 'failed' | 'missing';
}

const RESOLVE =
  'MySQL cannot roll back a change to a table, so some of it may have happened. Undo that by hand and run ' +
  '"fastr db resolve reverted", or finish it by hand and run "fastr db resolve applied".';

export class Migrator {
  readonly #connection: PooledConnection;
  readonly #root: string;
  readonly #import: Importer;

  constructor(connection: PooledConnection, root: string, importer: Importer) {
    this.#connection = connection;
    this.#root = root;
    this.#import = importer;
  }

  async status(): Promise<MigrationStatus[]> {
    const all = new Map<string, MigrationStatus>();
    for (const { version, name } of migrationFiles(this.#root))
      all.set(version, { version, name, state: 'pending' });
    for (const { version, name, state } of await new Ledger(this.#connection).entries()) {
      const file = all.get(version);
      all.set(version, {
        version,
        name: file?.name ?? name,
        state: file || state === 'failed' ? state : 'missing',
      });
    }
    return [...all.values()].sort(byVersion);
  }

  /** Applies the pending migrations, each in its own transaction, and gives their names. */
  async migrate(onApplied?: (name: string) => void): Promise<string[]> {
    const files = migrationFiles(this.#root);
    const applied: string[] = [];
    for (;;) {
      // Chosen under the lock, since another process may be doing the same.
      const name = await this.#step('up', (entries) =>
        files.find((file) => !entries.some(({ version }) => version === file.version)),
      );
      if (name === undefined) return applied;
      applied.push(name);
      onApplied?.(name);
    }
  }

  /** Reverts the newest applied migration, if there is one, and gives its name. */
  rollBack(): Promise<string | undefined> {
    return this.#step('down', (entries) => {
      const newest = entries.at(-1);
      const file = migrationFiles(this.#root).find(({ version }) => version === newest?.version);
      if (file || !newest) return file;
      const problem = `The newest migration, ${newest.name}, has no file in db/migrations.`;
      throw new FastrError('FASTR_BAD_MIGRATION', problem, 'Put the file back to roll it back.');
    });
  }

  /** Records what became of the failed migration, if there is one, and gives its name. */
  resolve(outcome: 'applied' | 'reverted'): Promise<string | undefined> {
    return exclusively(this.#connection, async (transaction) => {
      const ledger = new Ledger(transaction);
      const failed = (await ledger.entries()).find(({ state }) => state === 'failed');
      if (failed)
        await (outcome === 'applied'
          ? ledger.write({ ...failed, state: 'applied' })
          : ledger.remove(failed.version));
      return failed?.name;
    });
  }

  #step(
    way: 'up' | 'down',
    choose: (entries: Entry[]) => MigrationFile | undefined,
  ): Promise<string | undefined> {
    return exclusively(this.#connection, async (transaction) => {
      const entries = await new Ledger(transaction).entries();
      const failed = entries.find(({ state }) => state === 'failed');
      if (failed) throw failedBefore(failed.name);
      const file = choose(entries);
      if (file) await this.#run(transaction, file, way);
      return file?.name;
    });
  }

  async #run(transaction: Transaction, file: MigrationFile, way: 'up' | 'down'): Promise<void> {
    const exports = await this.#import(file.path);
    const change = exports[way] ?? (exports.default as typeof exports | undefined)?.[way];
    if (typeof change !== 'function') {
      const fix = `Write export async function ${way}(schema: Schema) { … }.`;
      throw new FastrError('FASTR_BAD_MIGRATION', `${file.path} does not export ${way}.`, fix);
    }
    const ledger = new Ledger(transaction);
    const isAtomic = this.#connection.database.dialect !== 'mysql';
    if (!isAtomic) {
      // Marked first, so that the mark is there after a crash too.
      await ledger.write({ ...file, state: 'failed' });
      await transaction.use((link) => link.script('commit'));
    }
    try {
      await keepingReferences(transaction, () => withSchema(transaction, (schema) => change(schema)));
      await (way === 'up' ? ledger.write({ ...file, state: 'applied' }) : ledger.remove(file.version));
    } catch (cause) {
      const fix = isAtomic ? 'Nothing of it was kept; mend it and run it again.' : RESOLVE;
      throw new FastrError('FASTR_MIGRATION_FAILED', `${file.path} failed: ${reasonOf(cause)}.`, fix, {
        cause,
      });
    }
  }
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
