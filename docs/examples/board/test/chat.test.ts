import { expect, test } from 'vitest';
import Membership from '../app/models/membership.ts';
import { createRoom, type Person, signInAs } from './helpers/board.ts';

const [owner, member] = [await signInAs('Owner'), await signInAs('Member')];

async function join(person: Person, url: string) {
  const socket = await person.websocket(`${url}/chat`);
  const next = async () => JSON.parse(String(await socket.next()));
  return { send: socket.send, next, history: (await next()).html };
}

test('a message reaches every member as text, and those who come later', async () => {
  const { url } = await createRoom(owner, member);
  const [speaker, listener] = [await join(owner, url), await join(member, url)];

  await speaker.send('<b>Hello</b>');

  expect((await listener.next()).html).toContain('&lt;b&gt;Hello');
  expect((await speaker.next()).html).toContain('&lt;b&gt;Hello');
  expect((await join(member, url)).history).toContain('&lt;b&gt;Hello');
});

test('a refused message comes back to its author', async () => {
  const speaker = await join(owner, (await createRoom(owner)).url);
  const body = 'x'.repeat(4001);

  await speaker.send(body);

  expect(await speaker.next()).toEqual({ error: 'Use at most 4000 characters.', body });
});

test('a removed member can neither speak nor listen on a socket that was open', async () => {
  const { room, url } = await createRoom(owner, member);
  const [speaker, listener] = [await join(member, url), await join(member, url)];
  await Membership.where({ roomId: room.id, userId: member.user.id }).deleteAll();

  await speaker.send('Still here');
  await expect(speaker.next()).rejects.toMatchObject({ closeCode: 4403 });
  await room.post(owner.user, { body: 'Between us' });
  await expect(listener.next()).rejects.toMatchObject({ closeCode: 4403 });

  expect(await room.history().pluck('body')).toEqual(['Between us']);
});

test('signing out closes the socket', async () => {
  const leaver = await signInAs('Leaver');
  const listener = await join(leaver, (await createRoom(owner, leaver)).url);

  await leaver.delete('/login');

  await expect(listener.next()).rejects.toMatchObject({ closeCode: 1000 });
});

test('the chat, the form and the API share one limit', async () => {
  const { room, url } = await createRoom(owner);
  const speaker = await join(owner, url);
  for (let count = 0; count < 30; count++) {
    await owner.post(`${url}/messages`, { form: { body: 'Again' } });
    // Its broadcast may come after the reply.
    await speaker.next();
  }

  await speaker.send('Once more');

  expect(await speaker.next()).toEqual({ error: expect.stringContaining('Too many'), body: 'Once more' });
  expect((await owner.post(`/api${url}/messages`, { json: { body: 'Please' } })).status).toBe(429);
  expect(await room.history().count()).toBe(30);
});
