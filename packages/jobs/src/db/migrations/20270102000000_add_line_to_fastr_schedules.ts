import type { Schema } from 'fastr/record';

// It may be null, so rows and workers from before it go on as they are.
export async function up(schema: Schema): Promise<void> {
  await schema.addColumn('fastr_schedules', 'line', 'text', { nullable: true });
}
