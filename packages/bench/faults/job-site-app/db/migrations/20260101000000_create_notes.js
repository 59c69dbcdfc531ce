export function up(schema) {
  return schema.createTable('notes', (t) => t.string('text'));
}
