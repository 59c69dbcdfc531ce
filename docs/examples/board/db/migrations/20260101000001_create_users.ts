import type { Schema } from 'fastr/record';

export async function up(schema: Schema) {
  await schema.createTable('users', (t) => {
    t.string('name');
    t.string('email', { unique: true });
    t.string('password_hash');
    t.timestamps();
  });
}

export async function down(schema: Schema) {
  await schema.dropTable('users');
}
