import type { Schema } from 'fastr/record';

export async function up(schema: Schema) {
  await schema.createTable('rooms', (t) => {
    t.string('name');
    t.string('topic', { nullable: true });
    t.references('owner', { table: 'users' });
    t.bigint('last_message_id', { nullable: true });
    t.timestamps();
  });
}

export async function down(schema: Schema) {
  await schema.dropTable('rooms');
}
