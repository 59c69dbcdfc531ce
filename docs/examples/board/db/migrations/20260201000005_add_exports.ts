import type { Schema } from 'fastr/record';

export async function up(schema: Schema) {
  await schema.addColumn('rooms', 'is_exporting', 'boolean', { default: false });
  await schema.addColumn('rooms', 'exported_at', 'datetime', { nullable: true });
}

export async function down(schema: Schema) {
  await schema.removeColumn('rooms', 'exported_at');
  await schema.removeColumn('rooms', 'is_exporting');
}
