import type { Schema } from 'fastr/record';

export async function up(schema: Schema) {
  await schema.createTable('memberships', (t) => {
    t.references('room', { onDelete: 'cascade' });
    t.references('user', { onDelete: 'cascade' });
    t.timestamps();
  });
  await schema.addIndex('memberships', ['room_id', 'user_id'], { unique: true });
}

export async function down(schema: Schema) {
  await schema.dropTable('memberships');
}
