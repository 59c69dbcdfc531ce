import { Boot } from '#boot';
import { findAppRoot } from '../app-root.ts';

let configuring: Promise<Boot> | undefined;

/** The app of the working directory. It is asked for its commands and may then run a script, on one reading of its settings. */
export async function configuredApp(): Promise<Boot> {
  configuring ??= Boot.configure({ root: findAppRoot() }, 'development');
  return configuring;
}
