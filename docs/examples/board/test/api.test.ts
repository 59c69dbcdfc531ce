// openapi() also holds each of these replies to its action's `operation` line.
import { expect, test } from 'vitest';
import Login from '../app/models/login.ts';
import { app, createRoom, read, signInAs } from './helpers/board.ts';

const [owner, outsider] = [await signInAs('Owner'), await signInAs('Outsider')];
const { room, url } = await createRoom(owner);
const client = app.visitor({ headers: { authorization: `Bearer ${await Login.start(owner.user)}` } });
const get = async (path: string) => JSON.parse(await read(client, path));

test('a token lists rooms, posts and searches', async () => {
  expect(await get('/api/rooms')).toMatchObject({
    records: [{ id: room.id, membershipsCount: 1 }],
    next: null,
  });
  expect((await client.post(`/api${url}/messages`, { json: { body: 'Deployed' } })).status).toBe(201);

  const found = await get(`/api${url}/messages?q=deploy`);
  expect(found).toMatchObject({ records: [{ body: 'Deployed', author: { name: 'Owner' } }] });
  expect(JSON.stringify(found)).not.toMatch(/passwordHash|email|fileKey/);
});

test('a message that arrives between two pages shifts neither', async () => {
  const { room, url } = await createRoom(owner);
  for (let count = 0; count <= 20; count++) await room.post(owner.user, { body: `${count}` });

  const { next } = await get(`/api${url}/messages`);
  await room.post(owner.user, { body: 'Meanwhile' });

  expect(await get(`/api${url}/messages?after=${next}`)).toMatchObject({
    records: [{ body: '0' }],
    next: null,
  });
});

test('a refusal names the field', async () => {
  const response = await client.post(`/api${url}/messages`, { json: {} });

  expect(response.status).toBe(422);
  expect(await response.json()).toMatchObject({ errors: { body: ['Write something, or attach a file.'] } });
});

test('a room needs a login, and a membership', async () => {
  expect((await app.get(`/api${url}/messages`)).status).toBe(401);
  expect((await outsider.get(`/api${url}/messages`)).status).toBe(404);
});

test('the description has the rooms and the accounts', async () => {
  const { paths } = await get('/openapi.json');

  expect(Object.keys(paths)).toEqual(expect.arrayContaining(['/api/login', '/api/rooms']));
  expect(Object.keys(paths['/api/rooms/{roomId}/messages'].post.requestBody.content)).toEqual([
    'application/json',
    'multipart/form-data',
  ]);
});
