import type { Schema } from 'fastr/record';

// With this table, lib/scaffold/once.ts makes one record of a double click.
export async function up(schema: Schema) {
  await schema.createTable('submitted_forms', (t) => {
    t.string('digest', { unique: true });
    t.string('record_id', { nullable: true });
    t.timestamps();
  });
  await schema.addIndex('submitted_forms', ['created_at']);
}

export async function down(schema: Schema) {
  await schema.dropTable('submitted_forms');
}
