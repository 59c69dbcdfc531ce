import type { Schema } from 'fastr/record';

export async function up(schema: Schema) {
  await schema.createTable('posts', (t) => {
    t.string('title');
    t.text('body');
    t.integer('views');
    t.boolean('published');
    t.timestamps();
  });
}
