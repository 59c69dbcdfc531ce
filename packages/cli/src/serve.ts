import { log } from 'fastr';
import { Boot } from '#boot';
import { type AddressFlags, portOf } from './address.ts';
import { findAppRoot } from './app-root.ts';
import { guardProcess } from './process-guards.ts';

export interface StartOptions extends AddressFlags {
  migrate?: boolean;
}

interface Address {
  port: number;
  host: string;
}

/** Boots the app in this process, and prints its URL once it accepts requests. */
export async function serveAlone(options: StartOptions): Promise<void> {
  const boot = await Boot.configure({ root: findAppRoot() });
  const address = addressOf(options);
  await boot.build();
  await boot.start();
  const url = await listen(boot, address);
  guardProcess(boot);
  // On a terminal SIGHUP means that it has been closed. Elsewhere a reload was meant, which should not be fatal.
  if (!process.stdout.isTTY) {
    process.on('SIGHUP', () => log.warn('SIGHUP reloads only a server that was started with --workers'));
  }
  console.log(`Fastr is listening on ${url} (${boot.config.env})`);
}

/** Call it once `.env` has been read. */
export function addressOf(flags: AddressFlags): Address {
  return { port: portOf(flags), host: flags.host ?? (process.env.HOST || '0.0.0.0') };
}

/** Resolves to the URL. If it cannot listen, the plugins are shut down. */
export async function listen(boot: Boot, address: Address): Promise<string> {
  try {
    return (await boot.app.listen(address)).url;
  } catch (error) {
    await boot.close();
    throw error;
  }
}

export async function serve(env: string, flags: AddressFlags, defaultHost: () => string): Promise<void> {
  process.env.NODE_ENV = env;
  await serveAlone({ host: defaultHost(), ...flags });
}
