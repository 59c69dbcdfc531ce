// What a scaffold has besides its controller when it is pages, not JSON.
import { join } from 'node:path';
import { FastrError } from '#common';
import { findSource } from '#loader';
import { viewEngineOf } from './app-facts.ts';
import type { Field } from './fields.ts';
import { addMigration } from './migration.ts';
import type { Resource } from './model.ts';
import type { Name } from './names.ts';
import type { Plan } from './plan.ts';
import { addRoute } from './routes-file.ts';
import { lineEndOf } from './source-edits.ts';
import { fill, fillFolder } from './templates.ts';
import * as view from './view-code.ts';

const MOST_LIST_COLUMNS = 4;
const FORM = 'lib/scaffold/form.ts';

/** What the templates of pages need to know besides the resource. */
export function pageData(plan: Plan, resource: Resource): object {
  const { fields, heading } = resource;
  const open = fields.filter(({ isSecret }) => !isSecret);
  const listed = open
    .filter((field) => field !== heading && field.type !== 'json' && field.type !== 'binary')
    .slice(0, MOST_LIST_COLUMNS);
  return {
    view,
    listed,
    hasUploads: fields.some(({ type }) => type === 'binary'),
    files: filesOf(resource),
    searched: open.filter(({ type }) => type === 'string' || type === 'text' || type === 'enum'),
    sorted: [...(heading ? [heading] : []), ...listed].filter(
      ({ parent, traits }) => !parent && !traits.isLarge,
    ),
    liveNames: resource.isLive ? liveNamesOf(resource) : [],
    pagesOf: ({ parent }: Field) => parent && pagesOf(plan, resource.name, parent),
  };
}

/** The files that all pages share. */
export function provideShared(plan: Plan, { fields }: Resource): void {
  const engine = viewEngineOf(plan.root);
  if (plan.read('lib/scaffold/once.ts') === undefined) {
    addMigration(
      plan,
      'create_submitted_forms',
      fill('scaffold/pages/submitted_forms.ts'),
      'Make its table with',
    );
  }
  const files = {
    ...fillFolder('scaffold/pages/lib', {}, 'lib/scaffold/'),
    ...fillFolder('scaffold/pages/public', {}, 'public/'),
    ...fillFolder(`scaffold/${engine}/shared`, {}, 'app/views/shared/scaffold/'),
  };
  for (const [file, content] of Object.entries(files)) plan.provide(file, content);
  const field = fields.find(({ isAccount, isSecret }) => isAccount || isSecret);
  if (!field || plan.read(FORM)?.includes(field.isAccount ? 'offerUser(' : 'storedSecret')) return;
  throw new FastrError(
    'FASTR_CANNOT_EDIT',
    `Nothing was written, because the app's ${FORM} cannot keep ${field.name.snake} private.`,
    `Move it away, with lib/scaffold/versions.ts and app/views/shared/scaffold/_field.${engine}, and run this again, which writes new ones. Then bring over any changes of your own.`,
  );
}

export function addPages(plan: Plan, resource: Resource, data: object): void {
  const { name, parents } = resource;
  const { path } = name.plural;
  const engine = viewEngineOf(plan.root);
  for (const [file, content] of Object.entries(
    fillFolder(`scaffold/${engine}/views`, data, `app/views/${path}/`),
  )) {
    plan.create(file, content);
  }
  for (const field of filesOf(resource)) {
    addRoute(plan, {
      call: `get('/${path}/:id/files/${field.column}', '${path}#${view.downloadAction(field)}')`,
    });
  }
  addNavLink(plan, name.plural, engine);
  for (const parent of parents) {
    if (parent.isAccount || plan.read(`app/models/${parent.file}`)?.includes('toString(')) continue;
    plan.note(`Pages name ${parent.one} by its toString(): add one to app/models/${parent.file}.`);
  }
}

function addNavLink(plan: Plan, { path, flat }: Name, engine: string): void {
  const navFile = `app/views/layouts/_nav.${engine}`;
  const nav = plan.read(navFile);
  if (nav === undefined || nav.includes(`'${path}#index'`)) return;
  const link = fill(`scaffold/${engine}/nav_link.tt`, { path, label: flat.title });
  const eol = lineEndOf(nav);
  plan.update(navFile, nav.replace(/[^\n]$/, `$&${eol}`) + link.replace('\n', eol));
}

/** Those that can be downloaded. */
function filesOf({ fields }: Resource): Field[] {
  return fields.filter(({ type, isSecret }) => type === 'binary' && !isSecret);
}

/** As source. A page shows its parents' names, so it follows them too. */
function liveNamesOf({ name, parents, isOwned }: Resource): string[] {
  const nameOf = ({ plural }: Name, isPerUser: boolean): string =>
    isPerUser ? `\`${plural.snake}:\${currentUser.id}\`` : `'${plural.snake}'`;
  const named = parents.filter(({ isAccount }) => !isAccount);
  return [nameOf(name, isOwned), ...named.map((parent) => nameOf(parent, parent.isOwned))];
}

/** The controller with a page for `parent`, in the scaffold's own folder if it can be. */
function pagesOf(plan: Plan, name: Name, parent: Name): string | undefined {
  if (parent.snake === name.snake) return name.plural.path;
  return [name.folder + parent.plural.snake, parent.plural.snake].find(
    (path) =>
      findSource(join(plan.root, 'app/controllers'), `${path}_controller`) &&
      ['ejs', 'pug'].some((engine) => plan.read(`app/views/${path}/show.${engine}`) !== undefined),
  );
}
