import type { Schema } from 'fastr/record';

export async function up(schema: Schema) {
  // For example: await schema.addIndex('posts', ['title']);
}

export async function down(schema: Schema) {
  // Undo here what up() does.
}
