import { expect, test } from 'vitest';
import { app, createRoom, password, signUp } from './support.ts';

const [owner, outsider] = [await signUp('Owner'), await signUp('Outsider')];
const { room, url } = await createRoom(owner);

async function signIn(email: string) {
  const { token } = (await (await app.post('/api/login', { json: { email, password } })).json()) as {
    token: string;
  };
  return { authorization: `Bearer ${token}` };
}

test('a token lists rooms, posts and searches', async () => {
  const headers = await signIn(owner.user.email);

  expect(await (await app.get('/api/rooms', { headers })).json()).toMatchObject({
    records: [{ id: room.id }],
  });
  expect((await app.post(`/api${url}/messages`, { headers, json: { body: 'Deployed' } })).status).toBe(201);

  const found = await (await app.get(`/api${url}/messages?q=deploy`, { headers })).text();
  expect(JSON.parse(found)).toMatchObject({
    total: 1,
    records: [{ body: 'Deployed', author: { name: 'Owner' } }],
  });
  expect(found).not.toMatch(/passwordHash|fileKey/);
});

test('a refusal names the field', async () => {
  const response = await app.post(`/api${url}/messages`, {
    headers: await signIn(owner.user.email),
    json: {},
  });

  expect(response.status).toBe(422);
  expect(await response.json()).toMatchObject({ errors: { body: ['Write something, or attach a file.'] } });
});

test("a token opens only its user's rooms, until it is given back", async () => {
  const headers = await signIn(outsider.user.email);
  expect((await app.get(`/api${url}/messages`, { headers })).status).toBe(404);

  expect((await app.delete('/api/login', { headers })).status).toBe(204);

  expect((await app.get('/api/rooms', { headers })).status).toBe(401);
});

test('neither a cookie nor a wrong password will do', async () => {
  expect((await owner.get('/api/rooms')).status).toBe(401);
  expect(
    (await app.post('/api/login', { json: { email: owner.user.email, password: 'guess' } })).status,
  ).toBe(401);
});
