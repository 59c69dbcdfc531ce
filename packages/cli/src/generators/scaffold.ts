import { baseControllerOf, hasAuth, isApiOnly, usesOpenApi } from './app-facts.ts';
import * as code from './field-code.ts';
import { addModel, type ModelFlags, type Resource, readResource } from './model.ts';
import { Name } from './names.ts';
import { checkAccess, deleteBeforeParents, refusePrivateParents } from './ownership.ts';
import type { Plan } from './plan.ts';
import { replySchema } from './reply-schema.ts';
import { addRoute } from './routes-file.ts';
import { addPages, pageData, provideShared } from './scaffold-pages.ts';
import { fill } from './templates.ts';

export function planScaffold(
  plan: Plan,
  given: string,
  specs: string[],
  { isApi: wantsApi, ...flags }: ModelFlags & { isApi: boolean; isShared: boolean },
): void {
  const isApi = wantsApi || isApiOnly(plan.root);
  const parsed = Name.parse(given, 'a scaffold');
  checkAccess(plan, parsed.singular, flags);
  const resource = readResource(plan, parsed, specs, { ...flags, hasPages: !isApi });
  const { name, fields, isOwned } = resource;
  refusePrivateParents(plan, resource);
  const accounts = fields.filter(({ isAccount }) => isAccount);
  const isSchemaPerUser = accounts.length > 0 || fields.some((field) => field.hasOwnedParent);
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
    accounts,
    references: fields.filter(({ parent }) => parent),
    enums: fields.filter(({ values }) => values),
    ...(isApi ? {} : pageData(plan, resource)),
  };

  if (!isApi) provideShared(plan, resource);
  addModel(plan, resource);
  if (isOwned) deleteBeforeParents(plan, resource);
  plan.create(`app/schemas/${name.path}_schema.ts`, fill('scaffold/schema.ts.tt', data));
  plan.create(`app/controllers/${path}_controller.ts`, fill(`scaffold/${kind}/controller.ts.tt`, data));
  if (isApi) addDescription(plan, resource);
  for (const file of ['fields.ts', 'pagination.ts']) {
    plan.provide(`lib/${file}`, fill(`scaffold/lib/${file}`));
  }
  plan.create(`test/controllers/${path}_controller.test.ts`, fill(`scaffold/${kind}/test.ts.tt`, data));
  addRoute(plan, { call: `resources('${path}')` });
  if (!isApi) addPages(plan, resource, data);
  plan.note(`Then see it at /${path}`);
}

function addDescription(plan: Plan, resource: Resource): void {
  plan.create(
    `app/schemas/${resource.name.path}_json.ts`,
    replySchema({ ...resource, fields: resource.columns }),
  );
  plan.provide('lib/api_schemas.ts', fill('scaffold/lib/api_schemas.ts'));
  if (usesOpenApi(plan.root)) return;
  plan.note(
    "To have its operation lines checked, and printed by fastr openapi, add the plugin openapi() from 'fastr/plugins'.",
  );
}
