import { expect, test } from 'vitest';
import Login from '../app/models/login.ts';
import { app, password, read, signUp } from './support.ts';

const owner = await signUp('Owner');
const signIn = (email: string, password: string, visitor = app.visitor()) =>
  visitor.post('/login', { form: { login: { email, password } } });

test('a stranger is sent to sign in', async () => {
  expect((await app.get('/')).headers.get('location')).toBe('/login/new');
  expect(await read(owner, '/')).toContain('No rooms yet');
});

test('a refused sign-up keeps what was typed, but for the password', async () => {
  const response = await app.post('/users', {
    form: { user: { name: 'Twin', email: 'OWNER@example.com', password } },
  });
  const page = await response.text();

  expect(response.status).toBe(422);
  expect(page).toContain('This address has an account.');
  expect(page).toContain('value="Twin"');
  expect(page).not.toContain(password);
});

test('signing in takes the right password, and the address in any case', async () => {
  expect((await signIn('owner@example.com', 'a wrong guess')).status).toBe(422);
  expect((await signIn('nobody@example.com', password)).status).toBe(422);
  expect((await signIn(' Owner@Example.com ', password)).status).toBe(303);
});

test('signing out ends that login alone, for a copy of its cookie too', async () => {
  const visitor = app.visitor();
  const [cookie] = (await signIn('owner@example.com', password, visitor)).headers
    .getSetCookie()[0]
    .split(';');
  expect((await app.get('/', { headers: { cookie } })).status).toBe(200);

  await visitor.delete('/login');

  expect((await app.get('/', { headers: { cookie } })).status).toBe(302);
  expect((await owner.get('/')).status).toBe(200);
});

test('a login ends after 30 days', async () => {
  const visitor = await signUp('Visitor');
  await Login.where({ userId: visitor.user.id }).updateAll({
    createdAt: new Date(Date.now() - 31 * 86_400_000),
  });

  expect((await visitor.get('/')).status).toBe(302);
});
