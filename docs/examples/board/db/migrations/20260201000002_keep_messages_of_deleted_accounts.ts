import type { Schema } from 'fastr/record';

export async function up(schema: Schema) {
  await schema.changeColumn('messages', 'author_id', 'references', {
    table: 'users',
    nullable: true,
    onDelete: 'set null',
  });
}

export async function down(schema: Schema) {
  await schema.changeColumn('messages', 'author_id', 'references', { table: 'users' });
}
