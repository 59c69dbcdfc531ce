import { runJobs } from 'fastr/jobs';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { PASSWORD } from './factories/user.ts';
import { app } from './helpers/board.ts';
import { tokenMailedTo } from './helpers/mailbox.ts';

const executablePath = process.env.CHROMIUM;

test.runIf(executablePath)('two people share a room, each in a window', async () => {
  const browser = await chromium.launch({ executablePath });
  onTestFinished(() => browser.close());
  const errors: Error[] = [];

  async function signUp(email: string) {
    const page = await browser.newPage({ baseURL: app.url });
    await page.on('pageerror', (error) => errors.push(error)).goto('/signup');
    await page.getByLabel('Email').fill(email);
    await page.getByLabel('Password').fill(PASSWORD);
    await page.getByRole('button', { name: 'Sign up' }).click();
    await page.getByText('Check your mail').waitFor();
    await page.goto(`/email/confirm?token=${await tokenMailedTo(email)}`);
    await page.getByLabel('Password').fill(PASSWORD);
    await page.getByRole('button', { name: 'Confirm' }).click();
    await page.getByText('No rooms yet').waitFor();
    return page;
  }
  const [owner, guest] = await Promise.all(['host@example.com', 'guest@example.com'].map(signUp));

  // The guest's list of rooms is live.
  await owner.getByRole('link', { name: 'New room' }).click();
  await owner.getByLabel('Name').fill('Launch');
  await owner.getByRole('button', { name: 'Create room' }).click();
  await owner.getByLabel('Their email').fill('guest@example.com');
  await owner.getByRole('button', { name: 'Invite' }).click();
  await guest.getByRole('button', { name: 'Join' }).click();

  // A file goes by the form, and arrives by the socket.
  await owner
    .getByLabel('File')
    .setInputFiles({ name: 'plan.txt', mimeType: 'text/plain', buffer: Buffer.from('Go') });
  await owner.getByRole('button', { name: 'Send' }).click();
  await guest.getByRole('link', { name: 'plan.txt' }).waitFor();

  // Text goes by the socket, with no page load.
  let loads = 0;
  guest.on('load', () => loads++);
  const draft = guest.getByRole('textbox', { name: 'Message' });
  await draft.fill('<i>Thanks</i>');
  await draft.press('Enter');
  await owner.getByText('<i>Thanks</i>').waitFor();

  // The room's page is live too, and leaves the chat and a draft alone.
  await draft.fill('Half a thought');
  await owner.getByRole('link', { name: 'Edit' }).click();
  await owner.getByLabel('Topic').fill('Thursday at ten');
  await owner.getByRole('button', { name: 'Save room' }).click();
  await guest.getByText('Thursday at ten').waitFor();
  expect(await draft.inputValue()).toBe('Half a thought');
  expect(await guest.getByRole('log').getByRole('listitem').count()).toBe(2);
  expect(loads).toBe(0);

  // What a job has done shows by itself.
  await owner.getByRole('button', { name: 'Export now' }).click();
  await guest.getByText('Writing the file').waitFor();
  await runJobs();
  await guest.getByRole('link', { name: 'Download the CSV' }).waitFor();

  await draft.clear();
  await owner.getByRole('button', { name: 'Remove guest' }).click();
  await guest.getByText('Room not found').waitFor();
  expect(errors).toEqual([]);
});
