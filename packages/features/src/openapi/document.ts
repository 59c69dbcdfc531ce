import { type App, FastrError, type RouteInfo } from 'fastr';
import { type Field, fieldsOf, hasFile, withoutFiles } from './form-fields.ts';
import { Components, type JsonSchema, REFS, safeName } from './json-schema.ts';
import { type OperationOptions, operationOf, type Schema } from './operation.ts';
import type { OpenApiOptions } from './plugin.ts';

export type Content = Record<string, { schema?: JsonSchema }>;

export interface Operation {
  operationId: string;
  summary?: string;
  description?: string;
  tags: readonly string[];
  deprecated?: boolean;
  security?: Record<string, string[]>[];
  parameters?: (Field & { in: 'path' | 'query'; style?: 'deepObject'; explode?: true })[];
  requestBody?: { required: true; content: Content };
  responses: Record<string, { description: string; content?: Content }>;
}

export type ApiDocument = {
  openapi: string;
  info: { title: string; version: string; description?: string };
  paths: Record<string, Record<string, Operation>>;
  components: { schemas: Record<string, JsonSchema>; securitySchemes?: object };
};

/** One method of one route. */
interface Endpoint {
  readonly route: RouteInfo;
  readonly line: OperationOptions;
  readonly method: string;
  readonly id: string;
}

export const PROBLEM_TYPE = 'application/problem+json';

// An `import` of node:http would load all of undici, since Node 22.
const { STATUS_CODES } = process.getBuiltinModule('node:http');

// In the order in which they get an action's plain id: `postsUpdate` is the PATCH, and `postsUpdatePut` the PUT.
const METHODS = ['GET', 'POST', 'PATCH', 'PUT', 'DELETE', 'HEAD', 'OPTIONS'];

const PROBLEM: JsonSchema = {
  type: 'object',
  description: 'An error, as RFC 9457 lays it out.',
  properties: {
    type: { type: 'string' },
    title: { type: 'string' },
    status: { type: 'integer' },
    detail: { type: 'string' },
    errors: {
      type: 'object',
      description: 'Messages by field.',
      additionalProperties: { type: 'array', items: { type: 'string' } },
    },
    requestId: { type: 'string' },
  },
  required: ['type', 'title', 'status'],
};

export function describeApi(app: App, options: OpenApiOptions): ApiDocument {
  const { title = 'API', version = '1' } = options;
  const components = new Components();
  const errorContent = errorContentOf(app, options, components);
  const endpoints = endpointsOf(app.routes);

  const paths: ApiDocument['paths'] = {};
  // OpenAPI takes paths that differ only in their variables' names for one, so the first route names them.
  const firstOfShape = new Map<string, string>();
  for (const endpoint of endpoints) {
    const shape = endpoint.route.path.replace(VARIABLE, ':');
    const pattern = firstOfShape.get(shape) ?? endpoint.route.path;
    firstOfShape.set(shape, pattern);
    const path = encodeURI(pattern)
      .replace(/%25(?=[\dA-F]{2})/gi, '%')
      .replace(VARIABLE, templateOf);
    paths[path] ??= {};
    paths[path][endpoint.method.toLowerCase()] ??= describeOperation(
      endpoint,
      pattern,
      components,
      errorContent,
    );
  }

  const needsBearer = endpoints.some(({ line }) => line.bearer);
  const described = {
    openapi: '3.1.0',
    info: { title, version },
    paths,
    components: {
      schemas: Object.fromEntries([...components.schemas].sort(([a], [b]) => (a < b ? -1 : 1))),
      securitySchemes: needsBearer ? { bearer: { type: 'http', scheme: 'bearer' } } : undefined,
    },
  };
  // A copy that shares no part, so that an edit changes only what it names.
  const document = JSON.parse(JSON.stringify(described)) as ApiDocument;
  options.edit?.(document);
  return document;
}

const VARIABLE = /(?<=\/)[:*]([^/]+)/g;

function templateOf(_whole: string, name: string): string {
  return `{${decodeURI(name)}}`;
}

export function variablesOf(pattern: string): string[] {
  return Array.from(pattern.matchAll(VARIABLE), ([, name]) => name as string);
}

export function takesBody(method: string): boolean {
  return method !== 'GET' && method !== 'HEAD';
}

function endpointsOf(routes: readonly RouteInfo[]): Endpoint[] {
  const ids = new Set<string>();
  return routes.flatMap((route) => {
    const line = operationOf(route.handler, route.action);
    if (!line) return [];
    const taken = route.methods.includes('ALL') ? [line.body ? 'POST' : 'GET'] : route.methods;
    const methods = METHODS.filter(
      (one) => taken.includes(one) && !(one === 'HEAD' && taken.includes('GET')),
    );
    const base = safeName(camelCase(route.to));
    return methods.map((method, index) => {
      const wanted = index === 0 ? base : base + camelCase(`_${method.toLowerCase()}`);
      let id = wanted;
      for (let count = 2; ids.has(id); count++) id = wanted + count;
      ids.add(id);
      return { route, line, method, id };
    });
  });
}

function errorContentOf(app: App, { error }: OpenApiOptions, components: Components): Content {
  if (error)
    return { 'application/json': { schema: components.convert(error, 'The error of openapi()', 'Error') } };
  components.schemas.set('ProblemDetails', PROBLEM);
  return {
    [PROBLEM_TYPE]: { schema: { $ref: `${REFS}ProblemDetails` } },
    ...(app.config.formatError && { 'application/json': { schema: {} } }),
  };
}

function describeOperation(
  { route, line, method, id }: Endpoint,
  pattern: string,
  components: Components,
  errorContent: Content,
): Operation {
  const convert = (schema: Schema, part: string): JsonSchema =>
    components.convert(schema, `The ${part} of ${route.to}`, camelCase(`_${id} ${part}`));
  const fieldsIn = (schema: Schema | undefined, part: string): Field[] => {
    const fields = schema ? fieldsOf(convert(schema, part), components.schemas) : [];
    if (fields) return fields;
    const problem = `The ${part} of ${route.to} cannot be described: it names no fields.`;
    throw new FastrError('FASTR_BAD_SCHEMA', problem, 'Use the schema of an object.');
  };

  const params = fieldsIn(line.params, 'params');
  const names = variablesOf(pattern);
  const parameters: Operation['parameters'] = [
    ...variablesOf(route.path).map((own, index) => ({
      name: names[index] as string,
      in: 'path' as const,
      required: true,
      schema: params.find(({ name }) => name === own)?.schema ?? { type: 'string' },
    })),
    ...fieldsIn(line.query, 'query').map((field) => ({
      ...field,
      in: 'query' as const,
      ...(field.schema.type === 'object' && ({ style: 'deepObject', explode: true } as const)),
    })),
  ];
  const body = line.body && takesBody(method) ? convert(line.body, 'body') : undefined;

  const responses: Operation['responses'] = {};
  const thrown = [
    line.bearer && 401,
    names.length > 0 && 404,
    (body || line.query) && 422,
    ...(line.errors ?? []),
  ];
  for (const status of thrown)
    if (status) responses[status] = { description: titleOf(status), content: errorContent };
  for (const [status, returned] of Object.entries(line.returns ?? {})) {
    const own = returned && {
      [typeof returned === 'string' ? returned : 'application/json']:
        typeof returned === 'string' ? {} : { schema: convert(returned, `${status} reply`) },
    };
    const content = Number(status) >= 400 ? { ...errorContent, ...own } : own;
    responses[status] = { description: titleOf(status), content: content || undefined };
  }
  if (!listsSuccess(line)) responses['2XX'] = { description: 'Success' };
  responses.default = { description: 'Any other error', content: errorContent };

  return {
    operationId: id,
    summary: line.summary,
    tags: route.to.split('#', 1),
    security: line.bearer ? [{ bearer: [] }] : undefined,
    parameters: parameters.length > 0 ? parameters : undefined,
    requestBody: body && { required: true, content: bodyContentOf(body, components) },
    responses,
  };
}

export function listsSuccess({ returns = {} }: OperationOptions): boolean {
  return Object.keys(returns).some((status) => Number(status) < 400);
}

function bodyContentOf(schema: JsonSchema, { schemas }: Components): Content {
  const fields = hasFile(schema, schemas) ? fieldsOf(schema, schemas) : undefined;
  if (!fields) return { 'application/json': { schema } };
  const properties = Object.fromEntries(fields.map((field) => [field.name, field.schema]));
  const required = fields.filter((field) => field.required).map(({ name }) => name);
  const form = { 'multipart/form-data': { schema: { type: 'object', properties, required } } };
  const json = withoutFiles(schema, schemas);
  return json ? { 'application/json': { schema: json }, ...form } : form;
}

function titleOf(status: number | string): string {
  return STATUS_CODES[status] ?? `Status ${status}`;
}

/** `admin/blog_posts#create` becomes `adminBlogPostsCreate`. */
function camelCase(text: string): string {
  return text.replace(/[/#_ -]+(.)/gu, (_, letter: string) => letter.toUpperCase());
}
