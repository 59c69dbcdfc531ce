// What `generate auth` adds to files that are already the app's.
import { join } from 'node:path';
import { FastrError } from '#common';
import { findSource } from '#loader';
import type { Plan } from './plan.ts';
import { settingsFile } from './settings-file.ts';
import { importLine, lineEndOf, withFirstMembers, withImport } from './source-edits.ts';
import { fill } from './templates.ts';

const TOKEN_OF = { name: 'tokenOf', from: '../../lib/auth/requests.ts', isNamed: true };
const IMPORTS = [
  { ...TOKEN_OF, name: 'notSignedIn' },
  TOKEN_OF,
  { name: 'Login', from: '../models/login.ts' },
  { name: 'User', from: '../models/user.ts', isType: true },
];

/** Gives ApplicationController its `members` first, so that they run before the app's own filters. */
export function guardControllers(plan: Plan, members: string, isApi: boolean): void {
  const imports = isApi ? [{ name: 'operation', from: 'fastr/plugins', isNamed: true }, ...IMPORTS] : IMPORTS;
  const file = controllerFile(plan, 'application');
  plan.provide(file, fill('app/common/app/controllers/application_controller.ts'));
  let source = file.endsWith('ts') ? withFirstMembers(file, plan.read(file) as string, members) : undefined;
  for (const wanted of imports) source &&= withImport(file, source, wanted);
  if (source) {
    plan.update(file, source);
    return;
  }
  throw new FastrError(
    'FASTR_CANNOT_EDIT',
    `Nothing was written, because ${file} has no sure place for the login's filters.`,
    `Make it a TypeScript file with "export default class", in which these could stand:\n  ${imports.map(importLine).join('\n  ')}`,
  );
}

export function openHomePage(plan: Plan): void {
  const file = controllerFile(plan, 'home');
  const source = plan.read(file);
  if (!source?.includes('extends ApplicationController')) return;
  const opened = withFirstMembers(file, source, "  static {\n    this.skipFilter('requireLogin');\n  }\n");
  if (opened) plan.update(file, opened);
  else plan.note(`To keep the home page open, add this.skipFilter('requireLogin') to ${file}.`);
}

/** Has `live()` give each login tokens of its own. */
export function bindLivePages(plan: Plan): void {
  const file = settingsFile(plan);
  const source = plan.read(file) ?? '';
  const call = 'live({ viewer: tokenOf })';
  const bound = source.replace(/(?<!\/\/.*)\blive\(\)/, call);
  const changed = bound !== source && withImport(file, bound, TOKEN_OF);
  if (changed) plan.update(file, changed);
  else plan.note(`Tie live pages to their logins, with tokenOf of lib/auth/requests.ts: ${call}`);
}

const LAYOUT_ADDITIONS = {
  ejs: [
    {
      after: /^([ \t]*)<link .*\.css.*$(?![\s\S]*<link .*\.css)/m,
      line: `<link rel="stylesheet" href="<%= asset('auth.css') %>">`,
    },
    { after: /^([ \t]*)<nav aria-label="Main">.*<\/nav>$/m, line: "<%- include('_account') %>" },
  ],
  pug: [
    {
      after: /^([ \t]*)link\(.*\.css.*$(?![\s\S]*link\(.*\.css)/m,
      line: "link(rel='stylesheet' href=asset('auth.css'))",
    },
    { after: /^([ \t]*)nav\(aria-label='Main'\)(\r?\n\1[ \t].*)*/m, line: 'include _account.pug' },
  ],
};

export function addAccountMenu(plan: Plan, engine: 'ejs' | 'pug'): void {
  const file = `app/views/layouts/application.${engine}`;
  for (const { after, line } of LAYOUT_ADDITIONS[engine]) {
    const source = plan.read(file) ?? '';
    const added = source.replace(after, (found, indent) => found + lineEndOf(source) + indent + line);
    if (added !== source) plan.update(file, added);
    else plan.note(`Fastr found no sure place for this line in ${file}, so add it yourself:\n  ${line}`);
  }
}

function controllerFile({ root }: Plan, name: string): string {
  const folder = 'app/controllers';
  return `${folder}/${findSource(join(root, folder), `${name}_controller`) ?? `${name}_controller.ts`}`;
}
