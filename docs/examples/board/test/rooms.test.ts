import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import Membership from '../app/models/membership.ts';
import { createRoom, read, signUp } from './support.ts';

const [owner, member, outsider] = [await signUp('Owner'), await signUp('Member'), await signUp('Outsider')];
const file = new File(['secret'], 'plan.txt');

test('an owner makes a room, renames it and adds a member', async () => {
  const url = (await owner.post('/rooms', { form: { room: { name: 'Draft' } } })).headers.get('location');
  expect((await owner.patch(`${url}`, { form: { room: { name: ' ' } } })).status).toBe(422);
  await owner.patch(`${url}`, { form: { room: { name: 'Plans', ownerId: member.user.id } } });
  await owner.post(`${url}/memberships`, { form: { email: member.user.email } });

  expect(await read(member, '/')).toContain('<h2>Plans</h2>');
  expect(await read(outsider, '/')).not.toContain('Plans');
  expect((await member.get(`${url}/edit`)).status).toBe(403);
});

test('adding someone twice, or nobody, says so', async () => {
  const { url } = await createRoom(owner, member);

  await owner.post(`${url}/memberships`, { form: { email: member.user.email } });
  expect(await read(owner, url)).toContain('in this room already');
  await owner.post(`${url}/memberships`, { form: { email: 'nobody@example.com' } });
  expect(await read(owner, url)).toContain('Nobody has signed up');
});

test('to an outsider, and to a member who was removed, a room does not exist', async () => {
  const { room, url } = await createRoom(owner, member);
  await owner.post(`${url}/messages`, { form: { file } });
  const [{ id }] = await room.messages();
  const paths = [url, `${url}/messages`, `${url}/messages/${id}/file`, `${url}/export`];
  for (const path of paths) expect((await member.get(path)).status, path).toBe(200);

  const [membership] = await Membership.where({ roomId: room.id, userId: member.user.id });
  await owner.delete(`${url}/memberships/${membership.id}`);

  for (const person of [member, outsider]) {
    for (const path of paths) expect((await person.get(path)).status, path).toBe(404);
    expect((await person.post(`${url}/messages`, { form: { body: 'Hello?' } })).status).toBe(404);
    await expect(person.websocket(`${url}/chat`)).rejects.toMatchObject({ status: 404 });
  }
  const own = await createRoom(outsider);
  expect((await outsider.get(`${own.url}/messages/${id}/file`)).status).toBe(404);
});

test('only the owner manages a room, and stays in it', async () => {
  const { room, url } = await createRoom(owner, member);
  const [{ id }] = await Membership.where({ roomId: room.id, userId: owner.user.id });

  expect((await member.post(`${url}/memberships`, { form: { email: outsider.user.email } })).status).toBe(
    403,
  );
  expect((await member.delete(`${url}/memberships/${id}`)).status).toBe(403);
  expect((await member.delete(url)).status).toBe(403);
  await owner.delete(`${url}/memberships/${id}`);
  expect(await read(owner, url)).toContain('A room keeps its owner.');
});

test('a deleted room takes its messages and files along', async () => {
  const { room, url } = await createRoom(owner);
  await owner.post(`${url}/messages`, { form: { file } });
  expect(existsSync(room.folder())).toBe(true);

  await owner.delete(url);

  expect(await room.messages().count()).toBe(0);
  expect(existsSync(room.folder())).toBe(false);
});
