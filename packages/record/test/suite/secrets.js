import { createHash } from 'node:crypto';
import { Model, modelOptions } from 'fastr/record';
import { beforeAll, expect, test } from 'vitest';
import { migrate } from './helpers.js';

class Vault extends Model {
  static {
    this.belongsTo('vault', () => Vault);
  }
}
const showing = (...shownColumns) =>
  class Shown extends Model {
    static tableName = 'vaults';
    static {
      modelOptions(this, { shownColumns });
    }
  };

const SECRET_TEXT =
  `password password_hash password_salt password_reset_digest encrypted_password token token_digest
  apikey api_keys stripe_secret_key totp_seed otp_secret backup_codes reset_code refresh_token_ciphertext`.split(
    /\s+/,
  );
const OPEN_TEXT = 'token_type secretary random_seed postal_code sort_key password_hint content_hash'.split(
  ' ',
);
const OPEN_OTHERS = {
  tokens: 'integer',
  price_per_token: 'decimal',
  is_secret: 'boolean',
  last_otp: 'datetime',
};

const camel = (name) => name.replace(/_(.)/g, (_, letter) => letter.toUpperCase());
const idsOf = ({ records }) => records.map(({ id }) => id);
const bodyOf = (cursor) => Buffer.from(cursor.split('.')[1], 'base64url').toString();

export function secrets(context) {
  beforeAll(async () => {
    await migrate(context.connection, (schema) =>
      schema.createTable('vaults', (t) => {
        for (const name of [...SECRET_TEXT, ...OPEN_TEXT]) t.string(name, { default: 'x' });
        for (const [name, type] of Object.entries(OPEN_OTHERS)) t[type](name, { nullable: true });
        t.string('api_token');
        t.json('recovery_codes');
        t.binary('private_key', { nullable: true });
        t.enum('paid_in_token', ['gold', 'silver'], { default: 'gold' });
        t.integer('vault_id', { default: 1 });
      }),
    );
    await Vault.insertAll([...'dbeac'].map((apiToken) => ({ apiToken, recoveryCodes: ['one'] })));
  });

  test('a column that is named like a secret is read, and left out of the JSON', async () => {
    const vault = await Vault.include('vault').first();
    const open = ['id', ...OPEN_TEXT, ...Object.keys(OPEN_OTHERS), 'paid_in_token', 'vault_id'].map(camel);
    expect([vault.apiToken, vault.recoveryCodes]).toEqual(['d', ['one']]);
    const { vault: inner, ...outer } = JSON.parse(JSON.stringify(vault));
    expect([Object.keys(outer), Object.keys(inner)]).toEqual([open, open]);
  });

  test('a record that is not saved keeps its secrets too', () => {
    const values = { apiToken: 'a', recoveryCodes: ['one'], tokens: 3, tokenType: 'bearer' };
    for (const vault of [Vault.build(values), Object.assign(new Vault(), values)])
      expect(vault.toJSON()).toEqual({ tokens: 3, tokenType: 'bearer' });
    expect(showing('apiToken').build(values).toJSON().apiToken).toBe('a');
  });

  test('shownColumns shows one on purpose, unless it is hidden', async () => {
    const Shown = showing('api_token', 'totpSeed');
    Shown.hidden = ['totpSeed'];
    const json = (await Shown.first()).toJSON();
    expect([json.apiToken, json.totpSeed, json.token]).toEqual(['d', undefined, undefined]);
    await expect(showing('apiTokn').first()).rejects.toThrow('Did you mean apiToken?');
  });

  test('a cursor holds no secret', async () => {
    const query = Vault.order('apiToken');
    const first = await query.page({ size: 2 });
    const second = await query.page({ after: first.next });
    expect([idsOf(first), bodyOf(first.next), idsOf(second)]).toEqual([[4, 2], '[2]', [5, 1, 3]]);
  });

  test('format 1 of the cursor opens with a secret in it, which cannot be used to search', async () => {
    const query = Vault.order('apiToken');
    expect(idsOf(await query.page({ after: '1.WzAsInNiIiwiaTIiXQ.mO578QvH_6KX' }))).toEqual([5, 1, 3]);
    const forge = async (...values) => {
      const body = Buffer.from(JSON.stringify([0, ...values])).toString('base64url');
      const sum = createHash('sha256').update(`vaults,api_token asc,id asc\n${body}`).digest('base64url');
      return idsOf(await query.page({ after: `1.${body}.${sum.slice(0, 12)}` }));
    };
    for (const guess of ['s', 'sc', 'sz']) {
      expect(await forge(guess, 'n2')).toEqual([5, 1, 3]);
      expect(await forge(guess, 'n99')).toEqual([4, 2, 5, 1, 3]);
    }
  });
}
