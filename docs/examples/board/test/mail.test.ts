import { runJobs } from 'fastr/jobs';
import { describe, expect, test } from 'vitest';
import sendDigests from '../app/jobs/send_digests.ts';
import Invitation from '../app/models/invitation.ts';
import { createRoom, type Person, read, signInAs } from './helpers/board.ts';
import { mailTo } from './helpers/mailbox.ts';

const owner = await signInAs('Owner');
const invite = (url: string, email: string) => owner.post(`${url}/invitations`, { form: { email } });

describe('an invitation', () => {
  async function invited() {
    const [guest, { url }] = [await signInAs('Guest'), await createRoom(owner)];
    await invite(url, ` ${guest.user.email.toUpperCase()} `);
    const [{ id }] = await Invitation.to(guest.user);
    return { guest, url, id };
  }

  test('is mailed, and lets in only its address, once', async () => {
    const [{ guest, url, id }, stranger] = [await invited(), await signInAs('Stranger')];
    expect(await mailTo(guest.user.email)).toMatchObject([{ subject: 'Owner invites you to Launch' }]);
    expect((await guest.get(url)).status).toBe(404);
    expect((await stranger.post(`/invitations/${id}/accept`)).status).toBe(404);

    await guest.post(`/invitations/${id}/accept`);

    expect((await guest.get(url)).status).toBe(200);
    expect((await guest.post(`/invitations/${id}/accept`)).status).toBe(404);
    await invite(url, guest.user.email);
    expect(await read(owner, url)).toContain('in this room already');
  });

  test('can be declined or withdrawn', async () => {
    const [declined, withdrawn] = [await invited(), await invited()];

    await declined.guest.post(`/invitations/${declined.id}/decline`);
    await owner.delete(`${withdrawn.url}/invitations/${withdrawn.id}`);

    for (const { guest, id } of [declined, withdrawn]) {
      expect((await guest.post(`/invitations/${id}/accept`)).status).toBe(404);
    }
  });

  test('cannot flood a mailbox', async () => {
    const { url } = await createRoom(owner);

    for (let count = 0; count < 20; count++) await invite(url, 'new@example.com');

    expect(await mailTo('new@example.com')).toHaveLength(3);
    expect((await invite(url, 'another@example.com')).status).toBe(429);
  });
});

describe('a digest', () => {
  async function digestsFor({ user }: Person) {
    await sendDigests();
    await runJobs();
    return mailTo(user.email);
  }

  test('counts what others wrote in your rooms, and tells of it once', async () => {
    const reader = await signInAs('Reader');
    const [{ room, url }, foreign] = [await createRoom(owner, reader), await createRoom(owner)];
    for (const { user } of [owner, owner, reader]) await room.post(user, { body: 'Hello' });
    await foreign.room.post(owner.user, { body: 'Hello' });

    const [{ text }] = await digestsFor(reader);

    expect(text?.match(/Launch: .*/g)).toEqual(['Launch: 2 messages']);
    expect(text).toContain(url);
    expect(await digestsFor(reader)).toHaveLength(1);
  });

  test('can be turned off', async () => {
    const reader = await signInAs('Reader');
    await (await createRoom(owner, reader)).room.post(owner.user, { body: 'Hello' });

    await reader.patch('/profile', { form: { name: 'Quiet' } });

    expect(await digestsFor(reader)).toEqual([]);
  });
});
