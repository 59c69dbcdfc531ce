export function up(schema) {
  return schema.createTable('orders', (t) => t.integer('number', { unique: true }));
}
