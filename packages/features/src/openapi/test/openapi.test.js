import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { validate } from '@readme/openapi-parser';
import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import {
  bootError,
  controller,
  makeApp,
  repository,
  routes,
  serveApp,
  settings,
} from '../../../../../test/support/app.js';

const PACKAGES = ['zod', 'valibot', '@valibot/to-json-schema'];
const IMPORTS = `import { toStandardJsonSchema } from '@valibot/to-json-schema';
  import { Upload } from 'fastr';
  import { operation } from 'fastr/plugins';
  import * as v from 'valibot';
  import { z } from 'zod';`;

const withPlugin = (options = '', more = '') =>
  settings(
    `${more}; config.plugins.push(openapi({ path: '/openapi.json', ${options} }), inspector());`,
    `import { database, inspector, openapi } from 'fastr/plugins'; import { z } from 'zod';`,
  );
const oneLine = (line, more) => ({
  ...withPlugin('', more),
  ...routes(`route.post('/notes', 'notes#create');`),
  ...controller('notes', `static { ${line}; }\ncreate() { return [204, {}, '']; }`, IMPORTS),
});

const shop = {
  ...routes(
    `route.resources('posts');
     route.post('/café/:slug/photos', 'photos#zod');
     route.put('/café/:other/photos', 'photos#valibot');
     route.get('/files/*path', 'photos#download');
     route.for('/:controller/:action');`,
  ),
  'app/controllers/application_controller.ts': `import { Controller } from 'fastr'; ${IMPORTS}
    export default abstract class ApplicationController extends Controller {
      static { operation(this, { bearer: true, errors: [429] }); }
    }`,
  'app/controllers/posts_controller.ts': `import ApplicationController from './application_controller.ts'; ${IMPORTS}
    const post = z.object({ id: z.int(), title: z.string().max(9).describe('<b>Plain</b> text'), extras: z.json(), get replies() { return z.array(post); } }).meta({ id: 'Post' });
    const tree = z.object({ $ref: z.string(), id: z.json(), get kids() { return z.array(tree); } });
    const query = z.object({
      page: z.coerce.number().default(1), since: z.coerce.date(), tags: z.array(z.string()).optional(),
      filter: z.object({ state: z.enum(['new', 'paid']) }).optional(),
    });
    export default class PostsController extends ApplicationController {
      static {
        operation(this, 'index', { summary: 'List <posts>', bearer: false, query, returns: { 200: z.array(post) } });
        operation(this, 'create', { body: tree, returns: { 201: post, 403: 'text/plain' }, errors: [409] });
        operation(this, 'update', { params: z.object({ id: z.coerce.number() }), body: tree, returns: { 204: null } });
      }
      index() {} create() {} update() {} show() {}
    }`,
  ...controller(
    'photos',
    `static {
       const file = z.instanceof(Upload).refine((upload) => upload.size > 0).transform((upload) => upload.name);
       operation(this, 'zod', { body: z.object({ photo: z.object({ caption: z.string(), files: z.array(file) }), cover: file.optional() }) });
       const chain = v.object({ next: v.optional(v.lazy(() => chain)) });
       operation(this, 'valibot', {
         body: toStandardJsonSchema(v.object({
           photo: v.object({ caption: v.pipe(v.string(), v.trim()), files: v.array(v.instance(Upload)) }),
           cover: v.optional(v.instance(Upload)),
         })),
         returns: { 200: toStandardJsonSchema(v.pipe(v.object({ chain, kilos: v.pipe(v.custom(() => true), v.metadata({ type: 'number' })) }), v.metadata({ id: 'Föto' }))) },
       });
       operation(this, 'download', { returns: { 200: 'image/*' } });
       operation(this, 'anyMethod', { body: z.object({ size: z.instanceof(Map).meta({ type: 'string' }) }) });
     }
     zod() {} valibot() {} download() {} anyMethod() {}`,
    IMPORTS,
  ),
};

describe('the description', () => {
  let document;
  let server;
  beforeAll(async () => {
    const options = `title: 'Shop', version: '2', edit(document) { document.servers = [{ url: '/v2' }]; }`;
    server = await serveApp({ ...shop, ...withPlugin(options, `config.env = 'development'`) }, PACKAGES);
    document = await server.json('/openapi.json');
  });
  const operations = () =>
    Object.entries(document.paths).flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, { operationId }]) => `${method} ${path} ${operationId}`),
    );

  test('passes an outside validator', async () => {
    expect(await validate(structuredClone(document))).toMatchObject({ valid: true, warnings: [] });
    expect(document).toMatchObject({ info: { title: 'Shop', version: '2' }, servers: [{ url: '/v2' }] });
  });

  test('has each method of each route whose action has a line, under a name of its own', () => {
    expect(operations()).toEqual([
      'get /posts postsIndex',
      'post /posts postsCreate',
      'patch /posts/{id} postsUpdate',
      'put /posts/{id} postsUpdatePut',
      'post /caf%C3%A9/{slug}/photos photosZod',
      'put /caf%C3%A9/{slug}/photos photosValibot',
      'get /files/{path} photosDownload',
      'post /photos/any_method photosAnyMethod',
    ]);
  });

  test('spells parameters as Fastr reads them', () => {
    expect(document.paths['/posts'].get.parameters).toMatchObject([
      { name: 'page', in: 'query', required: false, schema: { type: 'number', default: 1 } },
      { name: 'since', required: true, schema: { type: 'string', format: 'date-time' } },
      { name: 'tags[]', required: false, schema: { type: 'array' } },
      { name: 'filter[state]', required: false, schema: { enum: ['new', 'paid'] } },
    ]);
    expect(document.paths['/posts/{id}'].put.parameters).toEqual([
      { name: 'id', in: 'path', required: true, schema: { type: 'number' } },
    ]);
  });

  test.each(['post', 'put'])('makes a body with an upload multipart (%s)', (method) => {
    const file = { type: 'string', format: 'binary', contentMediaType: 'application/octet-stream' };
    const properties = {
      'photo[caption]': { type: 'string' },
      'photo[files][]': { type: 'array', items: file },
      cover: file,
    };
    expect(document.paths['/caf%C3%A9/{slug}/photos'][method].requestBody.content).toEqual({
      'multipart/form-data': {
        schema: { type: 'object', properties, required: ['photo[caption]', 'photo[files][]'] },
      },
    });
  });

  test('makes components of named schemas and of those that hold themselves', () => {
    const { schemas } = document.components;
    const body = document.paths['/posts'].post.requestBody.content['application/json'].schema;
    expect(schemas.Post.properties.replies.items).toEqual({ $ref: '#/components/schemas/Post' });
    expect(body.properties).toMatchObject({
      $ref: { type: 'string' },
      kids: { items: { $ref: '#/components/schemas/PostsCreateBodyPart2' } },
    });
    expect(schemas.PostsCreateBodyPart2).toEqual(body);
    expect(schemas.Post.properties.extras).toEqual({ $ref: '#/components/schemas/PostPart1' });
    expect(schemas.FotoPart1.properties.next).toEqual({ $ref: '#/components/schemas/FotoPart1' });
    expect(schemas.Foto.properties.kilos).toEqual({ type: 'number' });
  });

  test("has the errors and the token that a base class asks for, unless an action's line says otherwise", () => {
    const { get, post } = document.paths['/posts'];
    expect([get.security, Object.keys(get.responses)]).toEqual([undefined, ['200', '422', '429', 'default']]);
    expect(post.security).toEqual([{ bearer: [] }]);
    expect(Object.keys(post.responses)).toEqual(['201', '401', '403', '409', '422', '429', 'default']);
    expect(Object.keys(post.responses[403].content)).toEqual(['application/problem+json', 'text/plain']);
    expect(document.paths['/posts/{id}'].put.responses).toMatchObject({ 204: {}, 404: {} });
    expect(document.components.securitySchemes).toEqual({ bearer: { type: 'http', scheme: 'bearer' } });
  });

  test('is a page of the inspector, which loads nothing and keeps text as text', async () => {
    const page = await server.text('/_fastr?tab=api');
    expect(page.match(/<details/g)).toHaveLength(operations().length);
    expect(page).toContain('List &lt;posts&gt;');
    expect(page).toMatch(/\.title.*at most 9 characters · &lt;b&gt;Plain&lt;\/b&gt; text/);
    expect(page).not.toMatch(/<script|https?:\/\//);
  });

  test('is printed by fastr openapi, which opens no database', () => {
    const unreachable = `config.plugins.push(database({ url: 'sqlite:package.json/no.sqlite3' }))`;
    const cwd = makeApp({ ...shop, ...withPlugin('', unreachable) }, PACKAGES);
    const env = { ...process.env, NODE_ENV: '', LOG_LEVEL: 'debug' };
    const { stdout, status } = spawnSync(process.execPath, [join(repository, 'bin/fastr.js'), 'openapi'], {
      cwd,
      env,
    });
    expect(status).toBe(0);
    expect(JSON.parse(stdout).paths).toEqual(document.paths);
  });

  test('is served nowhere by default', async () => {
    const files = settings('config.plugins.push(openapi())', `import { openapi } from 'fastr/plugins';`);
    expect((await (await serveApp(files)).send('/openapi.json')).status).toBe(404);
  });

  test("has formatError's body for errors", async () => {
    const line = `operation(this, 'create', {})`;
    const format = 'config.formatError = () => {}';
    const contentOf = async (files) =>
      (await (await serveApp(files, PACKAGES)).json('/openapi.json')).paths['/notes'].post.responses.default
        .content;

    expect(Object.keys(await contentOf(oneLine(line, format)))).toEqual([
      'application/problem+json',
      'application/json',
    ]);
    expect(
      await contentOf({ ...oneLine(line), ...withPlugin('error: z.object({ why: z.string() })', format) }),
    ).toEqual({
      'application/json': {
        schema: { type: 'object', properties: { why: { type: 'string' } }, required: ['why'] },
      },
    });
  });
});

describe('a mistake in a line', () => {
  test.each([
    [
      `operation(this, 'craete', {})`,
      /notes_controller.ts:\d+: .*craete, which TestController does not have. Use one of: create\./,
    ],
    [`operation(this, 'create', { return: {} })`, /has no option return\. Did you mean returns\?/],
    [`operation(this, 'create', { body: { title: z.string() } })`, /has a bad body\. Use a schema/],
    [
      `operation(this, 'create', { returns: z.string() })`,
      /has a bad returns\. Use a schema, a media type or null for each status/,
    ],
    [`operation(this, { body: z.string() })`, /for all of TestController has no option body/],
    [`operation('create', {})`, /takes a controller class first/],
    [
      `operation(this, 'create', { query: z.string() })`,
      /The query of notes#create cannot be described: it names no fields/,
    ],
    [
      `operation(this, 'create', { body: z.object({ a: z.object({ b: z.map(z.string(), z.int()) }) }) })`,
      /The body of notes#create cannot be described: at a\.b, .*Map.*\.meta\(/,
    ],
    [
      `operation(this, 'create', { returns: { 200: toStandardJsonSchema(v.object({ a: v.set(v.string()) })) } })`,
      /The 200 reply of notes#create cannot be described: at a, .*"set"/,
    ],
    [`operation(this, 'create', { body: v.object({}) })`, /Wrap it in toStandardJsonSchema\(\)/],
    [
      `operation(this, 'create', { body: z.int().meta({ id: 'A' }), returns: { 200: z.string().meta({ id: 'A' }) } })`,
      /another schema also has the id A/,
    ],
  ])('%s stops a test', async (line, message) => {
    expect((await bootError(oneLine(line), PACKAGES)).message).toMatch(message);
  });

  test('that is in a schema leaves development running, and shows in the inspector', async () => {
    const files = oneLine(
      `operation(this, 'create', { body: z.set(z.int()) })`,
      `config.env = 'development'`,
    );
    expect(await (await serveApp(files, PACKAGES)).text('/_fastr?tab=api')).toContain(
      'The body of notes#create cannot',
    );
  });
});

test('a body whose upload is optional may also be JSON, without it', async () => {
  const action = `static {
      const body = z.object({ text: z.string(), file: z.instanceof(Upload).optional() }).meta({ id: 'Note' });
      operation(this, 'create', { body });
    }
    create() { return [204, {}, '']; }`;
  const server = await serveApp(
    {
      ...withPlugin(),
      ...routes("route.post('/notes', 'notes#create');"),
      ...controller('notes', action, IMPORTS),
    },
    PACKAGES,
  );
  const { content } = (await server.json('/openapi.json')).paths['/notes'].post.requestBody;

  expect(content['application/json'].schema).toEqual({
    type: 'object',
    properties: { text: { type: 'string' } },
    required: ['text'],
  });
  expect(Object.keys(content['multipart/form-data'].schema.properties)).toEqual(['text', 'file']);
});

test('whatever the nesting, a query or a form that is filled in as described is accepted', async () => {
  const key = fc.constantFrom('a', 'b', 'é', 'x y', 'id', '$ref', 'type', 'properties');
  const { object } = fc.letrec((tie) => ({
    object: fc
      .dictionary(key, tie('value'), { minKeys: 1, maxKeys: 3 })
      .map(
        (fields) =>
          `z.strictObject({ ${Object.entries(fields).map(([name, code]) => `'${name}': ${code}`)} })`,
      ),
    value: fc
      .tuple(
        fc.oneof({ maxDepth: 3 }, fc.constantFrom('z.string()', 'z.array(z.string())'), tie('object')),
        fc.constantFrom('', '.optional()', '.nullable()', ".meta({ id: 'N' + ++count })"),
      )
      .map((parts) => parts.join('')),
  }));
  const schemas = fc.sample(object, { numRuns: 40, seed: 7 });
  const actions = schemas.map(
    (code, index) => `static {
      const query = ${code};
      operation(this, 'a${index}', { query, body: query.extend({ file: z.instanceof(Upload) }) });
    }
    a${index}() { return [204, {}, '']; }`,
  );
  const server = await serveApp(
    {
      ...withPlugin(),
      ...routes(`route.for('/:controller/:action');`),
      ...controller('forms', actions.join('\n'), `${IMPORTS} let count = 0;`),
    },
    PACKAGES,
  );
  const paths = Object.entries((await server.json('/openapi.json')).paths);

  expect(paths).toHaveLength(schemas.length);
  for (const [path, { post }] of paths) {
    const query = new URLSearchParams(post.parameters.map(({ name }) => [name, 'text']));
    const body = new FormData();
    for (const name of Object.keys(post.requestBody.content['multipart/form-data'].schema.properties))
      body.append(name, name === 'file' ? new File(['bytes'], 'a.txt') : 'text');
    // A success for input that the line refuses would be a 500.
    const reply = await server.send(`${path}?${query}`, { method: 'POST', body });
    expect(reply.status, await reply.text()).toBe(204);
  }
});

test.each([
  ['production', false],
  ['test', true],
])('its modules are loaded at boot in %s: %s', (env, isLoaded) => {
  const script = `import { Session } from 'node:inspector';
    await (await (await import('fastr')).createApp()).close();
    const session = new Session();
    session.connect();
    session.on('Debugger.scriptParsed', ({ params }) => console.log(params.url)).post('Debugger.enable');`;
  const { stdout } = spawnSync(process.execPath, ['--input-type=module', '--eval', script], {
    cwd: makeApp(oneLine(`operation(this, 'create', {})`), PACKAGES),
    env: { ...process.env, NODE_ENV: env, FASTR_SECRET: 's'.repeat(64) },
    encoding: 'utf8',
  });

  expect(stdout).toContain('/features/openapi/plugin.js');
  expect(stdout.includes('/features/openapi/document.js')).toBe(isLoaded);
});

test('a zod that would describe an upload as anything is refused', async () => {
  const files = controller(
    'notes',
    "static { operation(this, 'create', { body: z.object({ file: z.instanceof(Upload) }) }); } create() {}",
    IMPORTS.replace("'zod'", "'zod-4.4'"),
  );
  const error = await bootError({ ...oneLine(''), ...files }, [...PACKAGES, 'zod-4.4']);
  expect(error.message).toContain('older than 4.5');
});
