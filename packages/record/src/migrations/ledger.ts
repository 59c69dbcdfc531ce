import { FastrError } from '#common';
import type { Runner } from '../connection/connection.ts';
import { query } from '../connection/raw.ts';
import { byVersion } from './files.ts';

export interface Entry {
  readonly version: string;
  readonly name: string;
  readonly state: 'applied' | 'failed';
}

const TABLE = 'fastr_migrations';
/** Stored with each entry, so that a later release knows how to read it. */
const FORMAT = 1;

/** The table in which a database remembers its migrations. */
export class Ledger {
  readonly #runner: Runner;

  constructor(runner: Runner) {
    this.#runner = runner;
  }

  /** Oldest first. Reading creates nothing. */
  async entries(): Promise<Entry[]> {
    if (!(await this.#exists())) return [];
    const rows = await query(this.#runner, `select version, name, state, format from ${TABLE}`);
    if (rows.some(({ format }) => format !== FORMAT)) {
      throw new FastrError('FASTR_BAD_MIGRATION', `A later Fastr wrote ${TABLE}.`, 'Upgrade Fastr.');
    }
    return (rows as unknown as Entry[]).sort(byVersion);
  }

  async write({ version, name, state }: Entry): Promise<void> {
    if (!(await this.#exists())) {
      await query(
        this.#runner,
        `create table ${TABLE} (version varchar(30) not null primary key, name varchar(255) not null,
          state varchar(20) not null, changed_at varchar(30) not null, format integer not null)`,
      );
    }
    await this.remove(version);
    const values = [version, name, state, new Date().toISOString(), FORMAT];
    await query(
      this.#runner,
      `insert into ${TABLE} (version, name, state, changed_at, format) values (?, ?, ?, ?, ?)`,
      values,
    );
  }

  async remove(version: string): Promise<void> {
    await query(this.#runner, `delete from ${TABLE} where version = ?`, [version]);
  }

  async #exists(): Promise<boolean> {
    const { database } = this.#runner.connection;
    return (await database.columns((sql, values) => this.#runner.send(sql, values, true), TABLE)).length > 0;
  }
}
