import * as code from './field-code.ts';
import { addModel, type ModelFlags, type Resource, readResource } from './model.ts';
import { badName, Name } from './names.ts';
import type { Plan } from './plan.ts';
import { replySchema } from './reply-schema.ts';
import { addRoute } from './routes-file.ts';
import { baseControllerOf, hasAuth, isApiOnly, usesOpenApi, viewEngineOf } from './survey.ts';
import { fill, fillFolder } from './templates.ts';

const MOST_LIST_COLUMNS = 4;

export function planScaffold(
  plan: Plan,
  given: string,
  specs: string[],
  { isApi: wantsApi, ...flags }: ModelFlags & { isApi: boolean },
): void {
  const isApi = wantsApi || isApiOnly(plan.root);
  const resource = readResource(plan, Name.parse(given, 'a scaffold'), specs, flags);
  const { name, fields, heading, isOwned } = resource;
  if (!isOwned) refuseOwnedParents(resource);
  const isSchemaPerUser = fields.some((field) => field.hasOwnedParent);
  const { path } = name.plural;
  const kind = isApi ? 'api' : 'pages';
  const data = {
    ...resource,
    ...baseControllerOf(plan.root, name),
    code,
    isApi,
    hasAuth: hasAuth(plan.root),
    // What a controller finds its records in, and what it validates with.
    scope: isOwned ? `${name.pascal}.ownedBy(this.currentUser)` : name.pascal,
    isSchemaPerUser,
    schemaName: `${name.camel}Schema${isSchemaPerUser ? 'For' : ''}`,
    schema: `${name.camel}Schema${isSchemaPerUser ? 'For(this.currentUser)' : ''}`,
    path,
    record: name.variable,
    references: fields.filter(({ parent }) => parent),
    enums: fields.filter(({ values }) => values),
    listed: fields
      .filter(
        (field) => field !== heading && !field.isSecret && field.type !== 'json' && field.type !== 'binary',
      )
      .slice(0, MOST_LIST_COLUMNS),
  };

  addModel(plan, resource);
  plan.create(`app/schemas/${name.path}_schema.ts`, fill('scaffold/schema.ts.tt', data));
  plan.create(`app/controllers/${path}_controller.ts`, fill(`scaffold/${kind}/controller.ts.tt`, data));
  if (isApi) addDescription(plan, resource);
  else addViews(plan, resource, data);
  for (const file of ['fields.ts', 'pagination.ts', ...(isApi ? [] : ['form.ts'])]) {
    plan.provide(`lib/${file}`, fill(`scaffold/lib/${file}`));
  }
  plan.create(`test/controllers/${path}_controller.test.ts`, fill(`scaffold/${kind}/test.ts.tt`, data));
  addRoute(plan, { call: `resources('${path}')` });
  plan.note(`Then see it at /${path}`);
}

function refuseOwnedParents({ name, parents }: Resource): void {
  const parent = parents.find(({ isOwned }) => isOwned);
  if (!parent) return;
  throw badName(
    `Each ${parent.words} belongs to one account, and ${name.plural.words} would show it to every other.`,
    'Add --owned, or leave the reference out.',
  );
}

function addDescription(plan: Plan, resource: Resource): void {
  plan.create(`app/schemas/${resource.name.path}_json.ts`, replySchema(resource));
  plan.provide('lib/api_schemas.ts', fill('scaffold/lib/api_schemas.ts'));
  if (usesOpenApi(plan.root)) return;
  plan.note(
    "To have its operation lines checked, and printed by fastr openapi, add the plugin openapi() from 'fastr/plugins'.",
  );
}

function addViews(plan: Plan, { name, parents }: Resource, data: object): void {
  const engine = viewEngineOf(plan.root);
  const own = fillFolder(`scaffold/${engine}/views`, data, `app/views/${name.plural.path}/`);
  const shared = fillFolder(`scaffold/${engine}/shared`, data, 'app/views/shared/');
  for (const [file, content] of Object.entries(own)) plan.create(file, content);
  for (const [file, content] of Object.entries(shared)) plan.provide(file, content);

  const navFile = `app/views/layouts/_nav.${engine}`;
  const nav = plan.read(navFile);
  if (nav !== undefined && !nav.includes(`'${name.plural.path}#index'`)) {
    const label = new Name(name.plural.path.replaceAll('/', '_')).title;
    const link = fill(`scaffold/${engine}/nav_link.tt`, { ...data, label });
    const eol = nav.includes('\r\n') ? '\r\n' : '\n';
    plan.update(navFile, nav.replace(/[^\n]$/, `$&${eol}`) + link.replace('\n', eol));
  }
  for (const parent of parents) {
    if (plan.read(`app/models/${parent.file}`)?.includes('toString(')) continue;
    plan.note(`Pages name ${parent.one} by its toString(): add one to app/models/${parent.file}.`);
  }
}
