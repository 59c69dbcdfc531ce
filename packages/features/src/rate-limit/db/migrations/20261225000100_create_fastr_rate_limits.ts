import type { Schema } from 'fastr/record';

// Format 1, which docs/formats.md describes.
export async function up(schema: Schema): Promise<void> {
  await schema.createTable(
    'fastr_rate_limits',
    (t) => {
      t.string('id', { limit: 64 });
      t.bigint('hits');
      t.bigint('ends_at');
    },
    { id: false, primaryKey: ['id'] },
  );
}
