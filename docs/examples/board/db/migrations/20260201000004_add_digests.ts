import type { Schema } from 'fastr/record';

export async function up(schema: Schema) {
  await schema.addColumn('users', 'wants_digest', 'boolean', { default: true });
  await schema.addColumn('users', 'digested_at', 'datetime', { nullable: true });
  // Those who are here already never agreed to mail.
  await schema.sql('update users set wants_digest = false');
  await schema.addIndex('messages', ['room_id', 'created_at']);
}

export async function down(schema: Schema) {
  await schema.removeIndex('messages', ['room_id', 'created_at']);
  await schema.removeColumn('users', 'digested_at');
  await schema.removeColumn('users', 'wants_digest');
}
