// A test for the app that api-client.test.js generates. All that it knows of the API comes from the generated types.
import { testApp } from 'fastr/testing';
import createClient from 'openapi-fetch';
import { afterAll, expect, test } from 'vitest';
import description from '../openapi.json' with { type: 'json' };
import type { components, paths } from './api.ts';
import { tokenMailedTo } from './helpers/mailbox.ts';

type Post = components['schemas']['Post'];

const app = await testApp();
afterAll(() => app.close());

const succeeded = new Set<string>();

function clientWith(token?: string) {
  const headers = token ? { authorization: `Bearer ${token}` } : {};
  const client = createClient<paths>({ baseUrl: app.url, headers });
  client.use({
    onResponse({ request, response, schemaPath }) {
      if (response.ok) succeeded.add(`${request.method.toLowerCase()} ${schemaPath}`);
    },
  });
  return client;
}

async function dataOf<T>(answer: Promise<{ data?: T; error?: unknown }>): Promise<T> {
  const { data, error } = await answer;
  expect(error).toBeUndefined();
  return data as T;
}

const operations = Object.entries(description.paths).flatMap(([path, methods]) =>
  Object.entries(methods).map(([method, operation]) => ({
    path,
    method,
    isOpen: !('security' in operation),
  })),
);

test('the generated client drives every operation', { timeout: 300_000 }, async () => {
  const stranger = clientWith();
  const user = { email: 'ada@example.com', password: 'a long password' };
  expect((await dataOf(stranger.GET('/'))).greeting).toBe('Hello, world!');
  await dataOf(stranger.POST('/api/signup', { body: user }));
  const link = { token: await tokenMailedTo(user.email), password: user.password };
  const api = clientWith((await dataOf(stranger.POST('/api/email/confirm', { body: link }))).token);
  expect((await dataOf(api.GET('/rates/index'))).title).toBe('Rates');

  const account = await dataOf(api.POST('/accounts', { body: { name: 'Ada' } }));
  const ofAccount = { params: { path: { id: account.id } } };
  await dataOf(api.PATCH('/accounts/{id}', { ...ofAccount, body: { name: 'Bo' } }));
  await dataOf(api.PUT('/accounts/{id}', { ...ofAccount, body: { name: 'Cy' } }));
  expect((await dataOf(api.GET('/accounts/{id}', ofAccount))).name).toBe('Cy');
  expect((await dataOf(api.GET('/accounts'))).total).toBe(1);

  const body = {
    title: 'Hello',
    views: 3,
    bytes: '9007199254740993',
    price: '19.99',
    done: true,
    dueOn: '2031-03-01',
    startsAt: '2031-03-01T09:30:00.000Z',
    extras: { size: 3 },
    cover: 'aGk=',
    state: 'paid',
    accountId: account.id,
  } as const;
  const post: Post = await dataOf(api.POST('/posts', { body }));
  const ofPost = { params: { path: { id: post.id } } };
  expect(post).toMatchObject({ ...body, parentId: null });
  expect((await api.POST('/posts', { body })).error?.status).toBe(409);
  // @ts-expect-error: the types know the enum's values
  const refused = await api.PATCH('/posts/{id}', { ...ofPost, body: { state: 'lost' } });
  expect(refused.error?.errors).toHaveProperty('state');
  await dataOf(api.PATCH('/posts/{id}', { ...ofPost, body: { parentId: post.id } }));
  await dataOf(api.PUT('/posts/{id}', { ...ofPost, body: { ...body, views: 4 } }));
  expect((await dataOf(api.GET('/posts/{id}', ofPost))).views.toFixed(1)).toBe('4.0');
  const { records } = await dataOf(api.GET('/posts', { params: { query: { page: 1 } } }));
  expect(records.map(({ parentId }) => parentId)).toEqual([post.id]);
  await dataOf(api.DELETE('/posts/{id}', ofPost));
  await dataOf(api.DELETE('/accounts/{id}', ofAccount));

  const logIn = async (password: string) =>
    clientWith((await dataOf(stranger.POST('/api/login', { body: { ...user, password } }))).token);
  const elsewhere = await logIn(user.password);
  const { logins } = await dataOf(elsewhere.GET('/api/account'));
  const id = logins.find(({ isCurrent }) => !isCurrent)?.id ?? 0;
  await dataOf(elsewhere.DELETE('/api/account/logins/{id}', { params: { path: { id } } }));
  await dataOf(elsewhere.DELETE('/api/login'));

  await dataOf(stranger.POST('/api/password/forgot', { body: { email: user.email } }));
  const reset = { token: await tokenMailedTo(user.email), password: 'a second password' };
  await dataOf(stranger.POST('/api/password/reset', { body: reset }));
  const last = await logIn(reset.password);
  const currentPassword = 'a third password';
  const change = { currentPassword: reset.password, password: currentPassword };
  await dataOf(last.PATCH('/api/account/password', { body: change }));
  await dataOf(last.PATCH('/api/account/email', { body: { currentPassword, email: 'bo@example.com' } }));
  await dataOf(last.DELETE('/api/account', { body: { currentPassword } }));

  expect([...succeeded].sort()).toEqual(operations.map(({ method, path }) => `${method} ${path}`).sort());
});

test.each(operations)(
  '$method $path needs a token just where it says so',
  async ({ method, path, isOpen }) => {
    const { status } = await fetch(app.url + path.replace('{id}', '1'), { method: method.toUpperCase() });

    expect(status === 401).toBe(!isOpen);
  },
);
