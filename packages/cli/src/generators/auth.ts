import { join } from 'node:path';
import { Boot, beforeFiltersOf } from '#boot';
import { FastrError } from '#common';
import { findSource, listFiles } from '#loader';
import { tableOf } from '../terminal.ts';
import { isApiOnly, requireDatabase, usesLive, viewEngineOf } from './app-facts.ts';
import { addAccountMenu, bindLivePages, guardControllers, openHomePage } from './auth-edits.ts';
import { addMailing } from './mail.ts';
import { addMigration } from './migration.ts';
import type { Plan } from './plan.ts';
import { addRoute } from './routes-file.ts';
import { addPlugin } from './settings-file.ts';
import { fill, fillFolder } from './templates.ts';

const formRoutes = (path: string, controller: string): string[] => [
  `get('${path}', 'auth/${controller}#show')`,
  `post('${path}', 'auth/${controller}#create')`,
];

const accountRoutes = (path: string, controller: string): string[] => [
  `get('${path}', '${controller}#show')`,
  `patch('${path}/password', '${controller}#updatePassword')`,
  `patch('${path}/email', '${controller}#updateEmail')`,
  `delete('${path}/logins/:id', '${controller}#endLogin')`,
  `delete('${path}', '${controller}#destroy')`,
];

const PAGE_ROUTES = [
  ...formRoutes('/signup', 'signups'),
  ...formRoutes('/login', 'logins'),
  "delete('/login', 'auth/logins#destroy')",
  ...formRoutes('/email/confirm', 'confirmations'),
  ...formRoutes('/password/forgot', 'forgotten_passwords'),
  ...formRoutes('/password/reset', 'password_resets'),
  ...accountRoutes('/account', 'auth/accounts'),
];

const API_ROUTES = [
  "post('/api/signup', 'api/auth#signup')",
  "post('/api/login', 'api/auth#login')",
  "delete('/api/login', 'api/account#logout')",
  "post('/api/email/confirm', 'api/auth#confirm')",
  "post('/api/password/forgot', 'api/auth#forgot')",
  "post('/api/password/reset', 'api/auth#reset')",
  ...accountRoutes('/api/account', 'api/account'),
];

export function planAuth(plan: Plan, wantsApi: boolean): void {
  requireDatabase(plan.root);
  refuseOtherAccounts(plan);
  const engine = viewEngineOf(plan.root);
  const hasPages = !isApiOnly(plan.root, wantsApi);
  const isApi = wantsApi || !hasPages;
  const data = { hasPages, isApi, isLive: usesLive(plan.root) };

  addMigration(plan, 'create_users_and_logins', fill('auth/migration.ts'), 'Make the tables with');
  const files = {
    ...fillFolder('auth/common', data),
    ...fillFolder(`auth/${engine}/mail`, data, 'app/views/mail/'),
    ...(hasPages && fillFolder('auth/pages', data)),
    ...(hasPages && fillFolder(`auth/${engine}/pages`, data, 'app/views/')),
    ...(isApi && fillFolder('auth/api', data)),
  };
  for (const [file, content] of Object.entries(files)) plan.create(file, content);
  for (const call of [...(hasPages ? PAGE_ROUTES : []), ...(isApi ? API_ROUTES : [])])
    addRoute(plan, { call });

  guardControllers(plan, fill('auth/application_controller.ts.tt', data), isApi);
  openHomePage(plan);
  addPlugin(plan, 'rateLimitStore', 'fastr/plugins');
  addMailing(plan);
  if (data.isLive) bindLivePages(plan);
  if (hasPages) addAccountMenu(plan, engine);
  else
    plan.note('Mailed links lead to /email/confirm and /password/reset of your front end: set FRONTEND_URL.');
  if (listFiles(join(plan.root, 'test/controllers')).some((file) => !file.startsWith('home_controller.'))) {
    plan.note('Your other controllers now need a login. Their tests get one from test/helpers/sign_in.ts.');
    plan.note('Their records belong to no account: anyone who signs up can read, change and delete them.');
  }
}

function refuseOtherAccounts(plan: Plan): void {
  const refuse = (problem: string): never => {
    throw new FastrError(
      'FASTR_HAS_ACCOUNTS',
      `Nothing was written, because ${problem}.`,
      'Rename or remove that first, or run generate auth in a new app and copy what you need.',
    );
  };
  for (const name of ['user', 'login']) {
    const file = findSource(join(plan.root, 'app/models'), name);
    if (file) refuse(`app/models/${file} exists`);
  }
  for (const folder of ['app/controllers', 'app/actions', 'lib']) {
    for (const file of listFiles(join(plan.root, folder))) {
      if (/\brequireLogin\b/.test(plan.read(`${folder}/${file}`) ?? ''))
        refuse(`${folder}/${file} has a requireLogin`);
    }
  }
}

/** Lists what anyone can reach, by what the app really routes and filters. */
export async function printOpenRoutes(root: string): Promise<void> {
  try {
    const boot = await Boot.configure({ root }, 'development');
    await boot.build();
    const open = boot.app.routes.filter((route) => !beforeFiltersOf(route).includes('requireLogin'));
    const table = tableOf(open.map(({ methods, path, to }) => [`  ${methods.join('|')}`, path, to]));
    console.log(`\nThese need no login, nor do the files in public/:\n${table}`);
  } catch (error) {
    console.log(
      `\nThe routes that need no login cannot be listed, since the app does not load: ${(error as Error).message}`,
    );
  }
}
