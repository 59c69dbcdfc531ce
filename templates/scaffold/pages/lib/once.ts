import { lt, Model, transaction, type Values } from 'fastr/record';
import { digestOf } from './versions.ts';

export type Saved = Model & { id: number | string };
export type ModelClass<M> = Pick<typeof Model, keyof typeof Model> & (new () => M);

const KEEP_MS = 60 * 60 * 1000;

class SubmittedForm extends Model {
  declare id: number;
  declare digest: string;
  declare recordId: string | null;
  declare createdAt: Date;
  declare updatedAt: Date;
}

/**
 * Creates a record, unless the form with this key has just made one of the same values: then it gives that. The two
 * requests of a double click may reach different processes, so it is the database that remembers.
 */
export async function createOnce<M extends Saved>(model: ModelClass<M>, values: Values<M>, key: unknown): Promise<M> {
  if (!key) return model.create(values);
  await SubmittedForm.where({ createdAt: lt(new Date(Date.now() - KEEP_MS)) }).deleteAll();
  const digest = digestOf([key, Object.keys(values), Object.values(values).map(digestOf)]);
  return transaction(async () => {
    // The unique index makes the second request wait here until the first has committed.
    const form = await SubmittedForm.where({ digest }).firstOrCreate();
    const record = (await model.find(form.recordId)) ?? (await model.create(values));
    await form.update({ recordId: String(record.id) });
    return record;
  });
}
