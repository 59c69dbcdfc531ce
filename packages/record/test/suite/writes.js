import { gt, Model, RecordNotFound, transaction, UniqueViolation } from 'fastr/record';
import { beforeAll, beforeEach, expect, test } from 'vitest';
import { migrate, sqlOf } from './helpers.js';

class Account extends Model {
  static {
    this.hidden = ['passwordHash'];
  }
}

const accountWith = (declare) =>
  class extends Account {
    static {
      this.tableName = 'accounts';
      declare(this);
    }
  };

export function writes(context) {
  beforeAll(() =>
    migrate(context.connection, (schema) => {
      schema.createTable('accounts', (t) => {
        t.string('login');
        t.integer('team_id', { default: 1 });
        t.string('passwordHash', { nullable: true });
        t.json('settings', { default: { tags: [] } });
        t.timestamps();
      });
      schema.addIndex('accounts', ['team_id', 'login'], { unique: true });
    }),
  );
  beforeEach(() => Account.deleteAll());

  test('create fills in the key, the defaults and the timestamps; toJSON leaves out what is hidden', async () => {
    const ada = await Account.create({ login: 'ada', passwordHash: 'x', teamId: undefined });
    const { id, createdAt } = ada;
    expect([id, createdAt]).toEqual([expect.any(Number), expect.any(Date)]);
    expect(ada.toJSON()).toEqual({
      id,
      login: 'ada',
      teamId: 1,
      settings: { tags: [] },
      createdAt,
      updatedAt: createdAt,
    });
    expect(await Account.find(id)).toEqual(ada);
    expect(Account.build({ login: 'bo', passwordHash: 'x' }).toJSON()).toEqual({ login: 'bo' });
  });

  test('new keys count on from one that the app chose', async () => {
    await Account.create({ login: 'ada', id: 500 });
    await Account.create({ login: 'bo', id: 400 });
    expect((await Account.create({ login: 'cy' })).id).toBe(501);
  });

  test('a misspelt hidden name is an error, not a leak', async () => {
    const Leaky = accountWith((model) => Object.assign(model, { hidden: ['passwordhash'] }));
    await expect(Leaky.all()).rejects.toThrow("no column 'passwordhash'");
  });

  test('a save sends only what changed, so two writers of different columns both win', async () => {
    const longAgo = new Date('2001-01-01Z');
    const { id } = await Account.create({ login: 'ada', createdAt: longAgo, updatedAt: longAgo });
    const [one, two] = [await Account.find(id), await Account.find(id)];
    expect(await sqlOf(() => one.update({ login: 'ada', teamId: '1' }))).toEqual([]);
    await one.update({ login: 'bo' });
    two.settings.tags.push('in place');
    await two.save();
    expect(await one.reload()).toMatchObject({
      login: 'bo',
      settings: { tags: ['in place'] },
      createdAt: longAgo,
    });
    expect(one.updatedAt).toEqual(two.updatedAt);
    expect(one.updatedAt > longAgo).toBe(true);
  });

  test('an unknown name is refused before anything is assigned or sent', async () => {
    const ada = await Account.create({ login: 'ada' });
    for (const name of ['admin', 'save', 'constructor', '__proto__']) {
      const values = JSON.parse(`{ "login": "bo", "${name}": {} }`);
      await expect(Account.create(values)).rejects.toThrow(`no column '${name}'`);
      await expect(ada.update(values)).rejects.toThrow(`no column '${name}'`);
    }
    expect([ada.login, await Account.pluck('login')]).toEqual(['ada', ['ada']]);
  });

  test('a field or setter of the class takes a value that is no column', async () => {
    class Member extends Account {
      static tableName = 'accounts';
      confirmation;
      set password(text) {
        this.passwordHash = `hash of ${text}`;
      }
    }
    const ada = await Member.create({ login: 'ada', password: 'a', confirmation: 'a' });
    await ada.update({ password: 'b', confirmation: 'b' });
    expect(await Member.pluck('passwordHash')).toEqual(['hash of b']);
    expect(ada.toJSON()).not.toHaveProperty('confirmation');
  });

  test('a missing value is a 422 and a duplicate a 409, each with its columns', async () => {
    const missing = { status: 422, errors: { login: ['must have a value'] } };
    await expect(Account.create({})).rejects.toMatchObject(missing);
    await expect(Account.create({ login: null })).rejects.toMatchObject(missing);
    const login = "a' for key 'x";
    await Account.create({ login });
    const other = await Account.create({ login: 'bo' });
    for (const write of [() => Account.create({ login }), () => other.update({ login })]) {
      const error = await write().catch((caught) => caught);
      expect(error).toBeInstanceOf(UniqueViolation);
      expect(error).toMatchObject({ status: 409, expose: true, columns: ['teamId', 'login'] });
    }
  });

  test('a row that is gone cannot be updated or reloaded', async () => {
    const ada = await Account.create({ login: 'ada' });
    await (await Account.find(ada.id)).destroy();
    await expect(ada.update({ login: 'bo' })).rejects.toBeInstanceOf(RecordNotFound);
    await expect(ada.reload()).rejects.toBeInstanceOf(RecordNotFound);
    await expect(Account.build().destroy()).rejects.toThrow('has no row yet');
  });

  test('updateAll and deleteAll count their rows and keep to a limit', async () => {
    for (const login of ['a', 'b', 'c']) await Account.create({ login, updatedAt: new Date(0) });
    expect(await Account.where({ login: gt('a') }).updateAll({ teamId: 1 })).toBe(2);
    expect(await Account.where({ updatedAt: new Date(0) }).pluck('login')).toEqual(['a']);
    expect(await Account.order({ login: 'desc' }).limit(1).updateAll({ login: 'z' })).toBe(1);
    expect(await Account.order('login').offset(1).limit(1).deleteAll()).toBe(1);
    expect(await Account.pluck('login')).toEqual(['a', 'z']);
  });

  test('hooks run in order, and only on the class that has them', async () => {
    const seen = [];
    const names = ['Save', 'Create', 'Update', 'Destroy'].flatMap((name) => [
      `before${name}`,
      `after${name}`,
    ]);
    const Hooked = accountWith((model) => {
      for (const name of names) model[name](() => seen.push(name));
      model.afterCommit((_, write) => seen.push(`${write} committed`));
      model.beforeSave('normalise');
      model.prototype.normalise = async function () {
        this.login = this.login.toLowerCase();
      };
    });
    const ada = await Hooked.create({ login: 'ADA' });
    expect(await Account.pluck('login')).toEqual(['ada']);
    await ada.update({ login: 'bo' });
    await ada.destroy();
    await Account.create({ login: 'cy' });
    expect(seen).toEqual([
      ...['beforeSave', 'beforeCreate', 'afterCreate', 'afterSave', 'create committed'],
      ...['beforeSave', 'beforeUpdate', 'afterUpdate', 'afterSave', 'update committed'],
      ...['beforeDestroy', 'afterDestroy', 'destroy committed'],
    ]);
  });

  test('a hook that throws undoes the write, and a misspelt one prevents it', async () => {
    const Failing = accountWith((model) => model.afterSave(() => Promise.reject(new Error('no'))));
    await expect(Failing.create({ login: 'ada' })).rejects.toThrow('no');
    const Misspelt = accountWith((model) => model.afterCommit('anounce'));
    await expect(Misspelt.create({ login: 'ada' })).rejects.toThrow('no method anounce');
    expect(await Account.count()).toBe(0);
  });

  test('saves of one new record that overlap make one row, and its hooks may save it again', async () => {
    const Counted = accountWith((model) =>
      model.afterCreate((account) => account.update({ teamId: account.teamId + 1 })),
    );
    const ada = Counted.build({ login: 'ada' });
    await Promise.all([ada.save(), ada.save(), ada.save()]);
    expect(await Account.pluck('login', 'teamId')).toEqual([['ada', 2]]);
  });

  test('after a rollback a record can be saved again, whole', async () => {
    const ada = await Account.create({ login: 'ada' });
    const bo = Account.build({ login: 'bo' });
    const attempt = transaction(async () => {
      await ada.update({ teamId: 2 });
      await bo.save();
      throw new Error('undo');
    });
    await expect(attempt).rejects.toThrow('undo');
    expect(bo.id).toBeUndefined();
    await Promise.all([ada.save(), bo.save()]);
    expect(await Account.pluck('login', 'teamId')).toEqual([
      ['ada', 2],
      ['bo', 1],
    ]);
  });
}
