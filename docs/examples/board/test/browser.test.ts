import { chromium } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { app, password } from './support.ts';

const executablePath = process.env.CHROMIUM;

test.runIf(executablePath)('two people share a room, each in a window', async () => {
  const browser = await chromium.launch({ executablePath });
  onTestFinished(() => browser.close());
  const errors: Error[] = [];

  async function signUp(name: string) {
    const page = await browser.newPage({ baseURL: app.url });
    await page.on('pageerror', (error) => errors.push(error)).goto('/users/new');
    await page.getByLabel('Name').fill(name);
    await page.getByLabel('Email').fill(`${name}@example.com`);
    await page.getByLabel('Password').fill(password);
    await page.getByRole('button', { name: 'Sign up' }).click();
    await page.getByText('No rooms yet').waitFor();
    return page;
  }
  const [owner, guest] = [await signUp('Host'), await signUp('Guest')];

  // The guest's list of rooms is live.
  await owner.getByRole('link', { name: 'New room' }).click();
  await owner.getByLabel('Name').fill('Launch');
  await owner.getByRole('button', { name: 'Create room' }).click();
  await owner.getByLabel('Their email').fill('guest@example.com');
  await owner.getByRole('button', { name: 'Add' }).click();
  await guest.getByRole('link', { name: 'Launch' }).click();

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

  await draft.clear();
  await owner.getByRole('button', { name: 'Remove Guest' }).click();
  await guest.getByText('Room not found').waitFor();
  expect(errors).toEqual([]);
});
