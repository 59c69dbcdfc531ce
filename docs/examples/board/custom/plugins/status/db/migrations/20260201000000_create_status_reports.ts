import type { Schema } from 'fastr/record';

// A plugin's migration is never rolled back, and is known by this file's name: keep that once it has run.
export async function up(schema: Schema) {
  await schema.createTable('status_reports', (t) => {
    t.boolean('is_up');
    t.text('text');
    t.timestamps();
  });
}
