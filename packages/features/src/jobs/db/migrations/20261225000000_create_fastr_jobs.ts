import type { Schema } from 'fastr/record';

// Format 1, which docs/formats.md describes. Times are milliseconds since 1970.
export async function up(schema: Schema): Promise<void> {
  await schema.createTable(
    'fastr_jobs',
    (t) => {
      t.string('id', { limit: 36 });
      t.integer('version');
      t.string('name');
      t.text('argument');
      t.string('state', { limit: 16 });
      t.integer('attempts', { default: 0 });
      t.integer('takeovers', { default: 0 });
      t.bigint('run_at', { nullable: true });
      t.bigint('failed_at', { nullable: true, index: true });
      t.string('merge_key', { limit: 64, nullable: true, unique: true });
      t.string('token', { limit: 36, nullable: true });
      t.text('error', { nullable: true });
      t.string('request_id', { limit: 64, nullable: true });
    },
    { id: false, primaryKey: ['id'] },
  );
  await schema.addIndex('fastr_jobs', ['name', 'run_at', 'id']);
  await schema.createTable(
    'fastr_schedules',
    (t) => {
      t.string('name');
      t.bigint('handled_at');
      t.string('job_id', { limit: 36, nullable: true });
    },
    { id: false, primaryKey: ['name'] },
  );
}
