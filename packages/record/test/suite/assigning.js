import assert from 'node:assert';
import { inspect } from 'node:util';
import { changed, load, Model, transaction } from 'fastr/record';
import { beforeAll, expect, test } from 'vitest';
import { migrate, sqlOf } from './helpers.js';

class Client extends Model {
  static {
    this.hasOne('firstInvoice', () => Invoice);
  }
}
class Invoice extends Model {
  static {
    this.belongsTo('client', () => Client);
    this.belongsTo('payer', () => Client, { foreignKey: 'paid_by' });
    this.hasMany('lines', () => Line);
    this.hasMany('siblings', () => Invoice, { through: 'client', foreignKey: 'id' });
  }
}
class Line extends Model {}

const coded = (code) => expect.objectContaining({ code });

export function assigning(context) {
  let ada, bo;
  beforeAll(async () => {
    await migrate(context.connection, (schema) => {
      schema.createTable('clients', (t) => t.string('name'));
      schema.createTable('invoices', (t) => {
        t.references('client', { nullable: true });
        t.integer('paid_by', { nullable: true });
        t.string('note', { default: '' });
      });
      schema.createTable('lines', (t) => t.references('invoice'));
    });
    [ada, bo] = [await Client.create({ name: 'ada' }), await Client.create({ name: 'bo' })];
  });

  async function invoiceWith(...paths) {
    const { id } = await Invoice.create({ clientId: ada.id });
    await Line.insertAll([{ invoiceId: id }, { invoiceId: id }]);
    return Invoice.include(...paths).find(id);
  }
  const stored = async ({ id }) => (await Invoice.where({ id }).pluck('clientId'))[0];

  test('a parent given to build, create or firstOrCreate sets its key', async () => {
    const built = Invoice.build({ client: ada, payer: bo });
    expect([built.clientId, built.paidBy]).toEqual([ada.id, bo.id]);
    expect((await built.save()).toJSON()).toMatchObject({ paidBy: bo.id, client: { name: 'ada' } });
    expect(await stored(built)).toBe(ada.id);
    expect(await stored(await Invoice.create({ client: bo }))).toBe(bo.id);
    expect(await stored(await Invoice.where({ note: 'new' }).firstOrCreate({ client: bo }))).toBe(bo.id);
  });

  test.each([[[]], [['client']]])('assigning a parent, or null, sets its key (loaded: %j)', async (paths) => {
    const invoice = await invoiceWith(...paths);
    invoice.client = bo;
    expect([invoice.clientId, changed(invoice, 'clientId')]).toEqual([bo.id, true]);
    expect([await stored(await invoice.save()), invoice.client]).toEqual([bo.id, bo]);
    expect(await sqlOf(() => invoice.update({ client: bo }))).toEqual([]);
    expect([await stored(await invoice.update({ client: null })), invoice.client]).toEqual([null, null]);
  });

  test('a changed key unloads what it led to, before the hooks and after them', async () => {
    const invoice = await invoiceWith('client', 'siblings', 'lines');
    await invoice.update({ clientId: String(ada.id), note: 'same' });
    expect(invoice.client.name).toBe('ada');
    await invoice.update({ clientId: bo.id });
    expect(() => invoice.client).toThrow(coded('FASTR_NOT_LOADED'));
    expect(Object.keys(invoice.toJSON())).toEqual(['id', 'clientId', 'paidBy', 'note', 'lines']);

    class Hooked extends Invoice {
      static tableName = 'invoices';
      static {
        this.beforeSave((record) => {
          record.note = `${Object.hasOwn(record, 'client')}`;
          record.paidBy = ada.id;
        });
      }
    }
    const hooked = await Hooked.include('client', 'payer').find(invoice.id);
    await hooked.update({ clientId: ada.id });
    expect([hooked.note, Object.hasOwn(hooked, 'payer')]).toEqual(['false', false]);
  });

  test('of a parent and a key the later wins, and given together they must agree', async () => {
    const invoice = await invoiceWith();
    invoice.client = bo;
    invoice.clientId = ada.id;
    expect([await stored(await invoice.save()), Object.hasOwn(invoice, 'client')]).toEqual([ada.id, false]);
    expect(await stored(await Invoice.create({ client: bo, clientId: bo.id }))).toBe(bo.id);
    await expect(Invoice.create({ client: bo, clientId: ada.id })).rejects.toThrow('the clientId of another');
    await expect(invoice.update({ clientId: ada.id, client: bo })).rejects.toThrow('the clientId of another');
  });

  test('a key that leads nowhere survives a save', async () => {
    const invoice = await load(await Invoice.create({ paidBy: 999 }), 'payer');
    expect([invoice.payer, (await (await invoice.update({ note: 'x' })).reload()).paidBy]).toEqual([
      null,
      999,
    ]);
  });

  test('a parent must be saved first, and again after a rollback', async () => {
    const [invoice, client] = [await invoiceWith(), Client.build({ name: 'cy' })];
    invoice.client = client;
    await expect(invoice.save()).rejects.toThrow('Save the client first');
    const saveBoth = () => client.save().then(() => invoice.save());
    await expect(transaction(() => saveBoth().then(() => assert.fail('undo')))).rejects.toThrow('undo');
    await expect(invoice.save()).rejects.toThrow(coded('FASTR_NOT_SAVED'));
    await Client.create({ name: 'takes the free id' });
    await saveBoth();
    expect((await Client.find(await stored(invoice))).name).toBe('cy');
  });

  test('reload forgets an assigned parent', async () => {
    const invoice = await invoiceWith();
    invoice.client = bo;
    await invoice.reload();
    expect([await stored(await invoice.save()), Object.hasOwn(invoice, 'client')]).toEqual([ada.id, false]);
  });

  test('only a record of the right table is a parent', async () => {
    class Supplier extends Client {}
    const invoice = await invoiceWith('client');
    for (const client of [invoice, Supplier.build(), bo.id, { id: bo.id }, [bo], Client.find(bo.id)])
      expect(() => Object.assign(invoice, { client })).toThrow('Use a record of Client or null');
    expect([invoice.client.name, changed(invoice)]).toEqual(['ada', false]);
  });

  test("a class field does not swallow a parent, and an app's own accessor stays", async () => {
    class Fielded extends Invoice {
      static tableName = 'invoices';
      client;
      set payer(payer) {
        this.note = payer.name;
      }
    }
    const invoice = await Fielded.create({ client: bo, paidBy: ada.id });
    expect([await stored(invoice), (await load(invoice, 'payer')).note]).toEqual([bo.id, 'ada']);
  });

  test('a hasMany or a hasOne cannot be assigned, loaded or not', async () => {
    const refusal = coded('FASTR_READ_ONLY_ASSOCIATION');
    for (const invoice of [await invoiceWith('lines'), await invoiceWith(), Invoice.build()]) {
      expect(() => Object.assign(invoice, { lines: [] })).toThrow(refusal);
      expect(() => Object.assign(ada, { firstInvoice: invoice })).toThrow(refusal);
      await expect(invoice.update({ lines: [] })).rejects.toThrow("setLinks(record, 'lines', keys)");
    }
    await expect(Invoice.create({ lines: [Line.build()] })).rejects.toThrow(refusal);
  });

  test('a loaded list refuses to grow or shrink, and is otherwise a plain array', async () => {
    const invoice = await invoiceWith('lines');
    const [first, second] = invoice.lines;
    for (const method of ['push', 'pop', 'shift', 'unshift', 'splice'])
      expect(() => invoice.lines[method](Line.build())).toThrow(coded('FASTR_READ_ONLY_ASSOCIATION'));
    expect(() => Object.assign(invoice.lines, { length: 0 })).toThrow(TypeError);
    invoice.lines = invoice.lines.sort((one, other) => other.id - one.id);
    assert.deepStrictEqual((await invoice.save()).lines, [second, first]);
    expect(invoice.lines.reverse().slice().push(first)).toBe(3);
    expect(inspect(invoice)).toMatch(/^Invoice \{.*lines: \[\s+Line \{ id/s);
  });
}
