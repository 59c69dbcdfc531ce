import { resetRateLimits } from 'fastr/plugins';
import { testApp, type Visitor } from 'fastr/testing';
import { afterAll, beforeEach, expect, test } from 'vitest';
import Login from '../../app/models/login.ts';
import User from '../../app/models/user.ts';
import { createUser, PASSWORD } from '../factories/user.ts';
import { mailTo, tokenMailedTo } from '../helpers/mailbox.ts';
import { signIn } from '../helpers/sign_in.ts';

// Each test hashes several passwords, which is slow on purpose.
const SLOW = { timeout: 30_000 };
const NEW_PASSWORD = 'another long password';

const app = await testApp();
beforeEach(resetRateLimits);
afterAll(() => app.close());

const post = (path: string, user: object, token?: string, visitor: Visitor = app.visitor()) =>
  visitor.post(path, { form: { user, token } });
const canLogIn = async (email: string, password: string) =>
  (await post('/login', { email, password })).status === 303;
const isSignedIn = async (visitor: Visitor) => (await visitor.get('/account')).status === 200;

test('a new account signs in once its address is confirmed', SLOW, async () => {
  const email = 'new@example.com';
  await post('/signup', { email: ' New@Example.com ', password: PASSWORD });
  expect(await canLogIn(email, PASSWORD)).toBe(false);

  const [token, visitor] = [await tokenMailedTo(email), app.visitor()];
  expect((await visitor.get(`/email/confirm?token=${token}`)).status).toBe(200);
  expect((await post('/email/confirm', { password: NEW_PASSWORD }, token)).status).toBe(422);
  await post('/email/confirm', { password: PASSWORD }, token, visitor);

  expect(await isSignedIn(visitor)).toBe(true);
  expect((await visitor.get(`/email/confirm?token=${token}`)).status).toBe(410);
});

test('signing up with an address that is taken changes nothing, and tells only its owner', SLOW, async () => {
  const { email } = await createUser();

  expect((await post('/signup', { email, password: NEW_PASSWORD })).status).toBe(303);
  expect(await mailTo(email)).toMatchObject([{ subject: 'You already have an account' }]);
  expect(await canLogIn(email, NEW_PASSWORD)).toBe(false);
});

test('a login returns to the page that was asked for, and ends on signing out', SLOW, async () => {
  const [{ email }, visitor] = [await createUser(), app.visitor()];
  const refused = await visitor.get('/account?tab=1', { headers: { accept: 'text/html' } });
  expect(refused.headers.get('location')).toBe('/login');

  const response = await post('/login', { email, password: PASSWORD }, undefined, visitor);
  expect(response.headers.get('location')).toBe('/account?tab=1');

  await visitor.delete('/login');
  expect((await visitor.get('/account')).status).toBe(401);
});

test('a login expires', SLOW, async () => {
  const visitor = await signIn(app);
  await Login.where({ userId: visitor.user.id }).updateAll({ expiresAt: new Date() });

  expect(await isSignedIn(visitor)).toBe(false);
});

test('guesses at a password are limited', SLOW, async () => {
  const { email } = await createUser();
  await Promise.all(Array.from({ length: 10 }, () => canLogIn(email, 'a wrong guess')));

  expect((await post('/login', { email, password: PASSWORD })).status).toBe(429);
});

test('a reset link works once, and ends every login', SLOW, async () => {
  const visitor = await signIn(app);
  const { email } = visitor.user;
  await post('/password/forgot', { email });
  const token = await tokenMailedTo(email);

  expect((await post('/password/reset', { password: NEW_PASSWORD }, token)).status).toBe(303);
  expect((await post('/password/reset', { password: PASSWORD }, token)).status).toBe(410);
  expect(await isSignedIn(visitor)).toBe(false);
  expect(await canLogIn(email, NEW_PASSWORD)).toBe(true);
});

test('a new password needs the current one, and ends the other logins', SLOW, async () => {
  const [here, there] = [app.visitor(), await signIn(app)];
  await post('/login', { email: there.user.email, password: PASSWORD }, undefined, here);
  const change = (currentPassword: string) =>
    here.patch('/account/password', { form: { user: { currentPassword, password: NEW_PASSWORD } } });

  expect((await change('a wrong guess')).status).toBe(422);
  expect((await change(PASSWORD)).status).toBe(303);
  expect([await isSignedIn(here), await isSignedIn(there)]).toEqual([true, false]);
});

test('an address changes once the new one is confirmed, and the old one is told', SLOW, async () => {
  const visitor = await signIn(app);
  const [old, email] = [visitor.user.email, 'moved@example.com'];
  await visitor.patch('/account/email', { form: { user: { email, currentPassword: PASSWORD } } });
  expect(await User.exists({ email })).toBe(false);

  await post('/email/confirm', { password: PASSWORD }, await tokenMailedTo(email));

  expect(await User.find(visitor.user.id)).toMatchObject({ email });
  expect(await mailTo(old)).toMatchObject([{ subject: 'Your address was changed' }]);
});

test('only its owner can end a login', SLOW, async () => {
  const [owner, other] = [await signIn(app), await signIn(app)];
  const [id] = await Login.where({ userId: owner.user.id }).pluck('id');

  await other.delete(`/account/logins/${id}`);
  expect(await isSignedIn(owner)).toBe(true);
  await owner.delete(`/account/logins/${id}`);
  expect(await isSignedIn(owner)).toBe(false);
});

test('an account can be deleted', SLOW, async () => {
  const visitor = await signIn(app);

  await visitor.delete('/account', { form: { user: { currentPassword: PASSWORD } } });

  expect(await User.find(visitor.user.id)).toBeNull();
});
