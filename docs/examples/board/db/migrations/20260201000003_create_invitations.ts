import type { Schema } from 'fastr/record';

export async function up(schema: Schema) {
  await schema.createTable('invitations', (t) => {
    t.references('room', { onDelete: 'cascade' });
    t.string('email');
    t.timestamps();
  });
  await schema.addIndex('invitations', ['email', 'room_id'], { unique: true });
}

export async function down(schema: Schema) {
  await schema.dropTable('invitations');
}
