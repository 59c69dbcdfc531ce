import type { Schema } from 'fastr/record';

// Format 1, which docs/formats.md describes.
export async function up(schema: Schema): Promise<void> {
  await schema.createTable(
    'fastr_mails',
    (t) => {
      t.string('mail_id', { limit: 36 });
      t.integer('part');
      t.string('job_id', { limit: 36 });
      t.text('sealed');
      t.json('settled', { nullable: true });
    },
    { id: false, primaryKey: ['mail_id', 'part'] },
  );
}
