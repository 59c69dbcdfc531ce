import { beforeAll, describe, expect, test } from 'vitest';
import { controller, routes, serveApp } from '../../../test/support/app.js';
import { FORM, post, postJson } from '../../../test/support/bodies.js';

const SCHEMAS = {
  zod: `import { z } from 'zod';
    const schema = z.object({
      title: z.string('Needed').min(3, '<Short>').refine(async (title) => title !== 'taken', 'Taken'),
      stars: z.coerce.number(),
      tags: z.array(z.object({ name: z.string('Needed') })).optional(),
    }, 'No object');`,
  valibot: `import * as v from 'valibot';
    const schema = v.objectAsync({
      title: v.pipeAsync(v.string('Needed'), v.minLength(3, '<Short>'), v.checkAsync(async (title) => title !== 'taken', 'Taken')),
      stars: v.pipe(v.unknown(), v.transform(Number)),
      tags: v.optional(v.array(v.object({ name: v.string('Needed') }))),
    }, 'No object');`,
};

describe.each(Object.keys(SCHEMAS))('with %s', (library) => {
  let server;

  beforeAll(async () => {
    const actions = `
      async strict() { return this.render('json', await this.validate(schema)); }
      async nested() { return this.render('json', await this.validate(schema, this.params.post)); }
      async gentle() { return this.render('json', await this.tryValidate(schema)); }
      async wrong() { return this.render('json', await this.validate({ title: String })); }`;
    const rescued = `
      static { this.rescueFrom(ValidationError, (controller, error) => controller.render('json', error.errors)); }
      index() { return this.validate(schema); }`;
    server = await serveApp(
      {
        ...routes(`route.for('/:controller/:action');`),
        ...controller('posts', actions, SCHEMAS[library]),
        ...controller('rescued', rescued, `${SCHEMAS[library]} import { ValidationError } from 'fastr';`),
      },
      [library],
    );
  });

  test("validate gives the schema's output, and nothing else that was sent", async () => {
    expect(await server.json('/posts/strict', post(FORM, 'title=Hello&stars=4&admin=1'))).toEqual({
      title: 'Hello',
      stars: 4,
    });
  });

  test('a failure is a 422 problem with messages by dotted path', async () => {
    const reply = await server.send(
      '/posts/strict',
      postJson({ title: 'taken', stars: 1, tags: [{ name: 'a' }, { name: 5 }] }),
    );
    expect([reply.status, reply.headers.get('content-type')]).toEqual([422, 'application/problem+json']);
    expect((await reply.json()).errors).toEqual({ title: ['Taken'], 'tags.1.name': ['Needed'] });
  });

  test('a browser gets a page, with the messages as text', async () => {
    expect(
      await server.text('/posts/strict?title=a&stars=1', { headers: { accept: 'text/html' } }),
    ).toContain('&lt;Short&gt;');
  });

  test('a missing input does not fall back on the params', async () => {
    expect((await server.json('/posts/nested?title=Hello&stars=1')).errors).toEqual({ '': ['No object'] });
  });

  test('tryValidate gives a value or errors, and rescueFrom takes a ValidationError', async () => {
    expect(await server.json('/posts/gentle?title=Hello&stars=1')).toEqual({
      value: { title: 'Hello', stars: 1 },
    });
    expect(await server.json('/posts/gentle?title=a&stars=1')).toEqual({ errors: { title: ['<Short>'] } });
    expect(await server.json('/rescued/index?title=a&stars=1')).toEqual({ title: ['<Short>'] });
  });

  test("what is no schema is the app's error", async () => {
    expect((await server.send('/posts/wrong')).status).toBe(500);
  });
});
