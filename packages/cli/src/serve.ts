import { log } from 'fastr';
import { Boot } from '#boot';
import { FastrError } from '#common';
import type { Migrator } from '#record';
import { type AddressFlags, portOf } from './address.ts';
import { findAppRoot } from './app-root.ts';
import { migrate, migratorOf, pendingMigrations } from './migrations.ts';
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
  boot.requireServerSettings();
  const address = addressOf(options);
  await boot.build();
  await settleMigrations(boot, options.migrate === true);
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

/** Call it after `build`, so that code that cannot load changes no database. A signal meanwhile ends the process. */
export async function settleMigrations(
  boot: Boot,
  mayMigrate: boolean,
  beforeMigrating?: () => unknown,
): Promise<void> {
  const { log } = boot.app;
  const pending = await pendingMigrations(boot, (line) => log.warn(line));
  // With none, it does not wait for the lock, which a later release may hold for long.
  if (pending.length === 0) return;
  if (!mayMigrate) {
    throw new FastrError(
      'FASTR_PENDING_MIGRATIONS',
      `The production database lacks ${pending.length} migration(s): ${pending.join(', ')}.`,
      'Start with --migrate, or first run: NODE_ENV=production fastr db migrate',
    );
  }
  await beforeMigrating?.();
  const migrator = (await migratorOf(boot)) as Migrator;
  if (
    !(await migrate(
      boot,
      migrator,
      (line) => log.info(line),
      (name) => log.info(`Migrated ${name}`),
    ))
  )
    return;
  log.info('Stopped by a signal, with no migration left');
  process.exit();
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
