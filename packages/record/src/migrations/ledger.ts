import { FastrError } from '#common';
import type { Runner } from '../connection/connection.ts';
import { query } from '../connection/raw.ts';
import { inOrder, type Migration } from './files.ts';

export interface Entry extends Migration {
  readonly state: 'applied' | 'failed';
}

interface Table {
  readonly name: string;
  readonly key: 'version' | 'name';
  readonly definition: string;
}

const OWN: Table = {
  name: 'fastr_migrations',
  key: 'version',
  definition: `version varchar(30) not null primary key, name varchar(255) not null,
    state varchar(20) not null, changed_at varchar(30) not null, format integer not null`,
};

// Two plugins may share a timestamp, and a plugin's own name may change when it becomes a package.
const OF_PLUGINS: Table = {
  name: 'fastr_plugin_migrations',
  key: 'name',
  definition: `name varchar(255) not null primary key, version varchar(30) not null, plugin text not null,
    state varchar(20) not null, changed_at varchar(30) not null, format integer not null`,
};

/** Stored with each entry, so that a later release knows how to read it. */
const FORMAT = 1;

/** Whether `entry` is the record of `migration`. One that has moved between the app and a plugin is known by name. */
export function isEntryOf(migration: Migration, entry: Entry): boolean {
  const areOwn = migration.plugin === undefined && entry.plugin === undefined;
  return areOwn ? migration.version === entry.version : migration.name === entry.name;
}

/** The tables in which a database remembers its migrations: one for the app's, and one for its plugins'. */
export class Ledger {
  readonly #runner: Runner;

  constructor(runner: Runner) {
    this.#runner = runner;
  }

  /** In order. Reading creates nothing. */
  async entries(): Promise<Entry[]> {
    const ofPlugins = await this.#read(OF_PLUGINS, 'version, name, state, plugin');
    return [...ofPlugins, ...(await this.#read(OWN, 'version, name, state'))].sort(inOrder);
  }

  async write(entry: Entry): Promise<void> {
    const table = tableOf(entry);
    if (!(await this.#exists(table))) {
      await query(this.#runner, `create table ${table.name} (${table.definition})`);
    }
    await this.remove(entry);
    const { version, name, state, plugin } = entry;
    const row = {
      version,
      name,
      state,
      changed_at: new Date().toISOString(),
      format: FORMAT,
      ...(table === OF_PLUGINS && { plugin }),
    };
    const columns = Object.keys(row);
    const sql = `insert into ${table.name} (${columns.join(', ')}) values (${columns.map(() => '?').join(', ')})`;
    await query(this.#runner, sql, Object.values(row));
  }

  async remove(migration: Migration): Promise<void> {
    const { name, key } = tableOf(migration);
    await query(this.#runner, `delete from ${name} where ${key} = ?`, [migration[key]]);
  }

  async #read(table: Table, columns: string): Promise<Entry[]> {
    if (!(await this.#exists(table))) return [];
    const rows = await query(this.#runner, `select ${columns}, format from ${table.name}`);
    if (rows.some(({ format }) => format !== FORMAT)) {
      throw new FastrError('FASTR_BAD_MIGRATION', `A later Fastr wrote ${table.name}.`, 'Upgrade Fastr.');
    }
    return rows as unknown as Entry[];
  }

  async #exists({ name }: Table): Promise<boolean> {
    const { database } = this.#runner.connection;
    return (await database.columns((sql, values) => this.#runner.send(sql, values, true), name)).length > 0;
  }
}

function tableOf({ plugin }: Migration): Table {
  return plugin === undefined ? OWN : OF_PLUGINS;
}
