import { changed, Model, previous, schemaOf, transaction } from 'fastr/record';
import { beforeAll, beforeEach, expect, onTestFinished, test } from 'vitest';
import { migrate } from './helpers.js';

class Label extends Model {
  static tableName = 'record_labels';
  static {
    this.hidden = ['fee'];
    this.hasMany('singles', () => Single, { foreignKey: 'label_code' });
  }
}

const ownHooks = [];

class Single extends Model {
  static {
    this.belongsTo('label', () => Label, { foreignKey: 'labelCode' });
    this.afterSave(() => ownHooks.push('own'));
  }
}

export function reflection(context) {
  beforeAll(() =>
    migrate(context.connection, async (schema) => {
      const labels = (t) => {
        t.string('labelCode', { limit: 8 });
        t.decimal('fee', { precision: 6, scale: 2, nullable: true });
        t.string('apiToken', { nullable: true });
        t.json('links', { nullable: true });
      };
      const singles = (t) => {
        t.enum('side', ['a', 'b']);
        t.string('labelCode', { limit: 8 });
      };
      await schema.createTable('record_labels', labels, { primaryKey: 'labelCode' });
      await schema.createTable('singles', singles, { primaryKey: ['side', 'labelCode'] });
    }),
  );
  beforeEach(async () => {
    await Single.deleteAll();
    await Label.deleteAll();
  });

  test('previous gives the stored values, and in after hooks those before that write', async () => {
    const seen = [];
    class Watched extends Label {}
    for (const hook of ['beforeSave', 'afterSave', 'afterDestroy', 'afterCommit'])
      Watched[hook]((label) => seen.push(`${hook} ${previous(label).fee}`));
    const label = await transaction(async () => {
      const made = await Watched.create({ labelCode: 'a', fee: 1 });
      return made.update({ fee: 2 });
    });
    label.fee = 3;
    expect(previous(label).fee).toBe('2.00');
    await label.destroy();
    expect(seen).toEqual([
      'beforeSave undefined',
      'afterSave undefined',
      'beforeSave 1.00',
      'afterSave 1.00',
      'afterCommit undefined',
      'afterCommit 1.00',
      'afterDestroy 2.00',
      'afterCommit 2.00',
    ]);
    expect(previous(Label.build({ fee: 1 }))).toEqual({});
    expect(() => previous({})).toThrow('an instance of a model');
  });

  test('previous is a copy, which a change inside JSON does not reach', async () => {
    const label = await Label.create({ labelCode: 'a', links: { web: 'old' } });
    label.links.web = 'new';
    previous(label).links.web = 'other';
    expect(previous(label).links).toEqual({ web: 'old' });
  });

  test('schemaOf gives the key, the columns and the associations', async () => {
    const schema = await schemaOf(Label);
    expect(schema).toMatchObject({
      table: 'record_labels',
      key: ['labelCode'],
      columns: [
        {
          name: 'labelCode',
          sqlName: 'label_code',
          type: 'string',
          length: 8,
          isNullable: false,
          isHidden: false,
        },
        {
          name: 'fee',
          type: 'decimal',
          precision: 6,
          scale: 2,
          isNullable: true,
          isHidden: true,
          isSecret: false,
        },
        { name: 'apiToken', isHidden: true, isSecret: true },
        { name: 'links', type: 'json' },
      ],
      associations: [{ name: 'singles', kind: 'hasMany', model: Single, foreignKey: 'labelCode' }],
    });
    expect(await schemaOf(Label.build())).toEqual(schema);
    expect(await schemaOf(Single)).toMatchObject({
      key: ['side', 'labelCode'],
      columns: [{ choices: ['a', 'b'] }, {}],
      associations: [{ kind: 'belongsTo', model: Label, foreignKey: 'labelCode' }],
    });
    await expect(schemaOf('labels')).rejects.toThrow('a model or one of its records');
  });

  test("primaryKey is the table's own once that is read, unless the model sets it", async () => {
    class Found extends Label {}
    class Other extends Found {
      static tableName = 'singles';
      static hidden = [];
    }
    class Chosen extends Label {
      static primaryKey = 'apiToken';
    }
    for (const model of [Found, Other, Chosen]) await model.count();
    expect([Found.primaryKey, Chosen.primaryKey]).toEqual(['labelCode', 'apiToken']);
    expect((await schemaOf(Other)).key).toEqual(['side', 'labelCode']);
  });

  test("a base class's hook reaches the models that are already there, until it is taken off", async () => {
    const trail = [];
    const stop = Model.afterSave(async (record, write) => {
      const { table, columns } = await schemaOf(record);
      const names = columns.filter(({ name, isHidden }) => !isHidden && changed(record, name));
      trail.push([write, table, ...names.map(({ name }) => `${previous(record)[name]} > ${record[name]}`)]);
      ownHooks.push('base');
    });
    onTestFinished(stop);
    ownHooks.length = 0;
    const single = await Single.create({ side: 'a', labelCode: 'x' });
    await single.update({ side: 'b' });
    stop();
    await single.update({ side: 'a' });
    expect(trail).toEqual([
      ['create', 'singles', 'undefined > a', 'undefined > x'],
      ['update', 'singles', 'a > b'],
    ]);
    expect(ownHooks).toEqual(['base', 'own', 'base', 'own', 'own']);
  });
}
