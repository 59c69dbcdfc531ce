import type { Schema } from 'fastr/record';

export async function up(schema: Schema) {
  await schema.createTable('users', (t) => {
    t.string('email', { unique: true });
    t.string('password_hash');
    t.string('stamp');
    t.datetime('confirmed_at', { nullable: true });
    t.timestamps();
  });
  await schema.createTable('logins', (t) => {
    t.references('user', { onDelete: 'cascade' });
    t.string('token_digest', { unique: true });
    t.string('ip');
    t.string('user_agent');
    t.datetime('expires_at');
    t.timestamps();
  });
}

export async function down(schema: Schema) {
  await schema.dropTable('logins');
  await schema.dropTable('users');
}
