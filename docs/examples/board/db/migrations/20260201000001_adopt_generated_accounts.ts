// Gives users and logins the columns that `fastr generate auth` makes, and keeps their rows working.
// It has no down, since the hashes of later passwords do not fit the old format.
import { randomUUID } from 'node:crypto';
import type { Schema } from 'fastr/record';

const LOGIN_MS = 30 * 86_400_000;

export async function up(schema: Schema) {
  await schema.addColumn('users', 'stamp', 'string', { nullable: true });
  await schema.addColumn('users', 'confirmed_at', 'datetime', { nullable: true });
  const users = await schema.sql<{ id: number; password_hash: string }>(
    'select id, password_hash from users',
  );
  for (const { id, password_hash } of users) {
    const values = [toFastrHash(password_hash), randomUUID(), id];
    await schema.sql(
      'update users set password_hash = ?, stamp = ?, confirmed_at = created_at where id = ?',
      values,
    );
  }
  await schema.changeColumn('users', 'stamp', 'string');

  await schema.renameColumn('logins', 'digest', 'token_digest');
  await schema.addColumn('logins', 'ip', 'string', { default: '' });
  await schema.addColumn('logins', 'user_agent', 'string', { default: '' });
  await schema.addColumn('logins', 'expires_at', 'datetime', { nullable: true });
  const logins = await schema.sql<{ id: number; token_digest: string; created_at: Date }>(
    'select * from logins',
  );
  for (const { id, token_digest, created_at } of logins) {
    const values = [`1:${token_digest}`, new Date(created_at.getTime() + LOGIN_MS), id];
    await schema.sql('update logins set token_digest = ?, expires_at = ? where id = ?', values);
  }
  await schema.changeColumn('logins', 'expires_at', 'datetime');
}

/** From `v1.SALT.KEY`: scrypt with the salt taken as text, and the key in hex. The next login hashes it anew. */
function toFastrHash(hash: string) {
  const [, salt, key] = hash.split('.');
  const parts = [Buffer.from(salt), Buffer.from(key, 'hex')].map((bytes) =>
    bytes.toString('base64').replaceAll('=', ''),
  );
  return `$scrypt$v=1$ln=15,r=8,p=3$${parts.join('$')}`;
}
