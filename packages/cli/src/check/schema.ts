import { join } from 'node:path';
import type { Boot } from '#boot';
import { importSource } from '#loader';
import { databaseOf } from '#plugins';
import type { ModelShape } from '#record';
import { sourcesWithPlugins } from '../sources.ts';
import { type Mistake, mistakeOf } from './mistake.ts';

const SIGNALS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

/** A model, by the file and the name that it is exported under. */
export interface FoundModel extends ModelShape {
  readonly path: string;
  readonly exported: string;
}

/** Migrates a scratch database, reads each model's table in it, and drops it. */
export async function readSchema(boot: Boot): Promise<{ models: FoundModel[]; notes: Mistake[] }> {
  const { root } = boot.config;
  const database = databaseOf(boot.config);
  const files = sourcesWithPlugins(boot.folders, 'app/models');
  if (!database && files.length === 0) return { models: [], notes: [] };

  const { loadShapes, useTestDatabase } = await import('#record');
  const { shapeOf } = await loadShapes();
  const notes: Mistake[] = [];
  const note = (error: unknown): undefined => {
    const { message, ...place } = mistakeOf(error, root);
    notes.push({
      ...place,
      message: `the models' columns, since no scratch database could be migrated: ${message}`,
    });
  };
  const opening = database
    ? useTestDatabase(database, boot.folders, (file) => importSource(root, file)).catch(note)
    : undefined;
  const forget = beforeInterrupt(async () => (await opening)?.());
  const drop = await opening;
  const models: FoundModel[] = [];
  try {
    for (const file of files) {
      // A file that cannot be imported has been reported already.
      for (const [exported, value] of Object.entries(await importSource(root, file).catch(() => ({})))) {
        const shape = await shapeOf(value, drop !== undefined);
        if (shape) models.push({ ...shape, path: join(root, file), exported });
      }
    }
  } finally {
    await drop?.();
    forget();
  }
  if (!database && models.length > 0) {
    notes.push({
      file: '',
      line: undefined,
      message: "the models' columns, since the app has no database()",
    });
  }
  return { models, notes };
}

/** Has a signal end the process in good order: after `cleanUp`, and with its `exit` listeners. A second ends it at once. */
export function beforeInterrupt(cleanUp: () => Promise<unknown>): () => void {
  const stop = (signal: keyof typeof SIGNALS): void => {
    forget();
    void cleanUp().finally(() => process.exit(SIGNALS[signal]));
  };
  const forget = (): void => {
    for (const signal of Object.keys(SIGNALS)) process.off(signal, stop);
  };
  for (const signal of Object.keys(SIGNALS)) process.on(signal, stop);
  return forget;
}
