export const up = (schema) => schema.createTable('notes', (t) => t.integer('number'));

export const down = (schema) => schema.dropTable('notes');
