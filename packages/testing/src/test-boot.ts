import { Database } from 'fastr/plugins';
import { Boot } from '#boot';
import { importSource, packageAbove } from '#loader';
import { useTestDatabase } from '#record';
import { ownChannels } from './own-channels.ts';

export async function bootForTest(
  root: string | URL | undefined,
): Promise<{ url: string; stop(): Promise<void> }> {
  process.env.NODE_ENV = 'test';
  process.env.LOG_LEVEL ||= 'warn';
  const boot = await Boot.configure({ root: root ?? packageAbove(process.cwd()) ?? process.cwd() });
  boot.config.channels = ownChannels(boot.config.channels);
  boot.runtime.channels.connect(boot.config.channels);
  const dropDatabase = await useTestDatabase(Database.find(boot.app), boot.folders, (file) =>
    importSource(boot.config.root, file),
  );
  let stopping: Promise<void> | undefined;
  const stop = (): Promise<void> => {
    stopping ??= boot.close().finally(dropDatabase);
    return stopping;
  };
  try {
    await boot.build();
    await boot.start();
    const { url } = await boot.app.listen({ port: 0, host: '127.0.0.1' });
    return { url, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
