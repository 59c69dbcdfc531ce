import type { Schema } from 'fastr/record';

export async function up(schema: Schema) {
  await schema.createTable('messages', (t) => {
    t.references('room', { onDelete: 'cascade' });
    t.references('author', { table: 'users' });
    t.text('body');
    t.text('file_name', { nullable: true });
    t.string('file_key', { nullable: true });
    t.timestamps();
  });
}

export async function down(schema: Schema) {
  await schema.dropTable('messages');
}
