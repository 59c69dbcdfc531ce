import { resetRateLimits } from 'fastr/plugins';
import { testApp } from 'fastr/testing';
import { afterAll, beforeEach, expect, test } from 'vitest';
import User from '../../../app/models/user.ts';
import { createUser, PASSWORD } from '../../factories/user.ts';
import { tokenMailedTo } from '../../helpers/mailbox.ts';
import { signIn } from '../../helpers/sign_in.ts';

// Each test hashes several passwords, which is slow on purpose.
const SLOW = { timeout: 30_000 };
const NEW_PASSWORD = 'another long password';

const app = await testApp();
beforeEach(resetRateLimits);
afterAll(() => app.close());

const post = (path: string, json: object) => app.post(`/api${path}`, { json });

async function bearerOf(response: Response) {
  const { token } = (await response.json()) as { token: string };
  return app.visitor({ headers: { authorization: `Bearer ${token}` } });
}

test('a new account gets a token once its address is confirmed', SLOW, async () => {
  const user = { email: 'new@example.com', password: PASSWORD };
  expect((await post('/signup', user)).status).toBe(202);
  expect((await post('/login', user)).status).toBe(401);

  const token = await tokenMailedTo(user.email);
  const client = await bearerOf(await post('/email/confirm', { token, password: PASSWORD }));

  expect(await (await client.get('/api/account')).json()).toMatchObject({ email: user.email });
});

test('a token works until its login ends', SLOW, async () => {
  const { email } = await createUser();
  const client = await bearerOf(await post('/login', { email, password: PASSWORD }));

  expect((await client.delete('/api/login')).status).toBe(204);
  expect((await client.get('/api/account')).status).toBe(401);
});

test('a reset link works once, and ends every login', SLOW, async () => {
  const client = await signIn(app);
  await post('/password/forgot', { email: client.user.email });
  const reset = { token: await tokenMailedTo(client.user.email), password: NEW_PASSWORD };

  expect((await post('/password/reset', reset)).status).toBe(204);
  expect((await post('/password/reset', reset)).status).toBe(410);
  expect((await client.get('/api/account')).status).toBe(401);
});

test('only its owner can end a login', SLOW, async () => {
  const [owner, other] = [await signIn(app), await signIn(app)];
  const { logins } = (await (await owner.get('/api/account')).json()) as { logins: [{ id: number }] };

  expect((await other.delete(`/api/account/logins/${logins[0].id}`)).status).toBe(404);
  expect((await owner.delete(`/api/account/logins/${logins[0].id}`)).status).toBe(204);
});

test('changing or deleting an account needs its password', SLOW, async () => {
  const client = await signIn(app);
  const json = { currentPassword: PASSWORD, password: NEW_PASSWORD, email: 'moved@example.com' };

  expect((await client.patch('/api/account/email', { json })).status).toBe(202);
  expect((await client.patch('/api/account/password', { json })).status).toBe(204);
  expect((await client.delete('/api/account', { json })).status).toBe(422);
  expect((await client.delete('/api/account', { json: { currentPassword: NEW_PASSWORD } })).status).toBe(204);
  expect(await User.find(client.user.id)).toBeNull();
});
