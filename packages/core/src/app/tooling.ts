// What `fastr dev` and `fastr check` need of core.
import { join } from 'node:path';
import type { AppHost } from '../dispatch/app-host.ts';
import { StaticFiles } from '../http/static-files.ts';
import type { Boot } from './boot.ts';

export { debugPage, failurePage, sectionOf } from '../dispatch/debug-page.ts';
export { isAllowedHost } from '../http/origins.ts';
export { listenError, urlOf } from '../server/servers.ts';
export { expireModules, loadedModules } from './loader/register.ts';
export { type Survey, survey } from './survey.ts';

/** Has `hook` see each reply before any plugin does, so before it is compressed. */
export function seeRepliesFirst({ host }: Boot, hook: AppHost['afterDispatch'][number]): void {
  Object.assign(host, { afterDispatch: [hook, ...host.afterDispatch] });
}

/** Drops what is known of `public/`. `asset()` follows at the next build. */
export function forgetStaticFiles({ host }: Boot): void {
  Object.assign(host, { files: new StaticFiles(join(host.root, 'public')) });
}
