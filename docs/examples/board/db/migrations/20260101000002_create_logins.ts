import type { Schema } from 'fastr/record';

export async function up(schema: Schema) {
  await schema.createTable('logins', (t) => {
    t.references('user', { onDelete: 'cascade' });
    t.string('digest', { unique: true });
    t.timestamps();
  });
}

export async function down(schema: Schema) {
  await schema.dropTable('logins');
}
