import { transaction } from 'fastr/record';
import { expect, test } from 'vitest';
import { createRoom, read, signUp } from './support.ts';

const owner = await signUp('Owner');

test('an upload comes back whole, as a download that no browser runs', async () => {
  const { room, url } = await createRoom(owner);
  await owner.post(`${url}/messages`, { form: { file: new File(['<script>'], 'résumé.html') } });
  const [{ id }] = await room.messages();

  const response = await owner.get(`${url}/messages/${id}/file`);

  expect(await response.text()).toBe('<script>');
  expect(response.headers.get('content-type')).toBe('application/octet-stream');
  expect(response.headers.get('content-disposition')).toMatch(/^attachment.*r%C3%A9sum%C3%A9\.html/);
});

test('a file that is too large is refused, and the text is kept', async () => {
  const { room, url } = await createRoom(owner);
  const file = new File([new Uint8Array(10 * 1024 * 1024 + 1)], 'film.mp4');

  const response = await owner.post(`${url}/messages`, { form: { body: 'Watch this', file } });

  expect(response.status).toBe(422);
  expect(await response.text()).toMatch(/Watch this<\/textarea>.*at most 10 MB/s);
  expect(await room.messages().count()).toBe(0);
});

test('a search takes its words as text, and keeps them from page to page', async () => {
  const { room, url } = await createRoom(owner);
  for (let count = 0; count <= 20; count++) await room.post(owner.user, { body: `Sales up ${count}%` });
  await room.post(owner.user, { body: 'Lunch at 10' });

  expect(await read(owner, `${url}/messages?q=0%25`)).toContain('3 found');
  expect(await read(owner, `${url}/messages?q=SALES`)).toContain(`${url}/messages?q=SALES&amp;page=2`);
  expect((await read(owner, `${url}/messages?q=SALES&page=2`)).match(/Sales up \d+/g)).toEqual([
    'Sales up 0',
  ]);
});

test('an export has every message, and no formula', async () => {
  const { room, url } = await createRoom(owner);
  const bodies = ['=SUM(A1)', '+1', '-1', '@all', 'Said "żółw",\ntwice', ...Array(1000).fill('More')];
  await transaction(async () => {
    for (const body of bodies) await room.post(owner.user, { body });
  });

  const rows = (await read(owner, `${url}/export`)).trimEnd().split('\r\n');

  expect(rows).toHaveLength(1 + bodies.length);
  expect(rows.slice(0, 6).map((row) => row.replace(/^.*?,/, ''))).toEqual([
    '"Author","Message","File"',
    `"Owner","'=SUM(A1)",""`,
    `"Owner","'+1",""`,
    `"Owner","'-1",""`,
    `"Owner","'@all",""`,
    '"Owner","Said ""żółw"",\ntwice",""',
  ]);
});
