import { existsSync } from 'node:fs';
import { runJobs } from 'fastr/jobs';
import { expect, test } from 'vitest';
import Membership from '../app/models/membership.ts';
import { PASSWORD } from './factories/user.ts';
import { createRoom, read, signInAs } from './helpers/board.ts';

const [owner, member, outsider] = [
  await signInAs('Owner'),
  await signInAs('Member'),
  await signInAs('Outsider'),
];
const file = new File(['secret'], 'plan.txt');

test('an owner makes a room and renames it', async () => {
  const url = String((await owner.post('/rooms', { form: { name: 'Draft' } })).headers.get('location'));
  const refused = await owner.patch(url, { form: { name: ' ', topic: 'Kept' } });
  await owner.patch(url, { form: { name: 'Plans', ownerId: outsider.user.id } });

  expect(refused.status).toBe(422);
  expect(await refused.text()).toMatch(/Fill this in.*value="Kept"/s);
  expect(await read(owner, '/rooms')).toMatch(/<h2>Plans<\/h2>.*1 member</s);
  expect(await read(outsider, '/rooms')).not.toContain('Plans');
  expect((await owner.get(`${url}/edit`)).status).toBe(200);
});

test('to an outsider, and to a member who was removed, a room does not exist', async () => {
  const { room, url } = await createRoom(owner, member);
  await owner.post(`${url}/messages`, { form: { file } });
  const [{ id }] = await room.history();
  await owner.post(`${url}/export`);
  await runJobs();
  const paths = [url, `${url}/messages`, `${url}/messages/${id}/file`, `${url}/export`];
  for (const path of paths) expect((await member.get(path)).status, path).toBe(200);

  const [membership] = await Membership.where({ roomId: room.id, userId: member.user.id });
  await owner.delete(`${url}/memberships/${membership.id}`);

  for (const person of [member, outsider]) {
    for (const path of paths) expect((await person.get(path)).status, path).toBe(404);
    expect((await person.post(`${url}/messages`, { form: { body: 'Hello?' } })).status).toBe(404);
    expect((await person.post(`${url}/export`)).status).toBe(404);
    await expect(person.websocket(`${url}/chat`)).rejects.toMatchObject({ status: 404 });
  }
  const own = await createRoom(outsider);
  expect((await outsider.get(`${own.url}/messages/${id}/file`)).status).toBe(404);
});

test('only the owner manages a room, and stays in it', async () => {
  const { room, url } = await createRoom(owner, member);
  const [{ id }] = await Membership.where({ roomId: room.id, userId: owner.user.id });

  expect((await member.post(`${url}/invitations`, { form: { email: outsider.user.email } })).status).toBe(
    403,
  );
  expect((await member.delete(`${url}/memberships/${id}`)).status).toBe(403);
  expect((await member.get(`${url}/edit`)).status).toBe(403);
  expect((await member.delete(url)).status).toBe(403);
  await owner.delete(`${url}/memberships/${id}`);
  expect(await read(owner, url)).toContain('A room keeps its owner.');
});

test('a deleted room takes its messages and files along', async () => {
  const { room, url } = await createRoom(owner);
  await owner.post(`${url}/messages`, { form: { file } });
  expect(existsSync(room.folder())).toBe(true);

  await owner.delete(url);

  expect(await room.history().count()).toBe(0);
  expect(existsSync(room.folder())).toBe(false);
});

test('a deleted account takes its rooms along, and leaves its words elsewhere with no name', async () => {
  const leaver = await signInAs('Leaver');
  const [own, other] = [await createRoom(leaver, member), await createRoom(owner, leaver)];
  for (const { url } of [own, other]) await leaver.post(`${url}/messages`, { form: { body: 'Bye', file } });

  await leaver.delete('/account', { form: { user: { currentPassword: PASSWORD } } });

  expect((await member.get(own.url)).status).toBe(404);
  expect(existsSync(own.room.folder())).toBe(false);
  const page = await read(owner, other.url);
  expect(page).toMatch(/Former member.*Bye/s);
  expect(page).not.toContain('Leaver');
});
