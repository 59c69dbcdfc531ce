import { Boot } from '#boot';
import { type AddressFlags, portOf } from './address.ts';
import { findAppRoot } from './app-root.ts';
import { guardProcess } from './process-guards.ts';

/** Boots the app in this process, and prints its URL once it accepts requests. */
export async function serve(env: string, flags: AddressFlags, defaultHost: () => string): Promise<void> {
  process.env.NODE_ENV = env;
  const boot = await Boot.configure({ root: findAppRoot() });
  const address = { port: portOf(flags), host: flags.host ?? defaultHost() };
  await boot.build();
  await boot.start();
  const { url } = await boot.app.listen(address).catch(async (error: unknown) => {
    await boot.close();
    throw error;
  });
  guardProcess(boot);
  console.log(`Fastr is listening on ${url} (${boot.config.env})`);
}
