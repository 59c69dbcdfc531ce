import { queuedJobs, runJobs } from 'fastr/jobs';
import { expect, test } from 'vitest';
import Message from '../app/models/message.ts';
import { createRoom, read, signInAs } from './helpers/board.ts';

const owner = await signInAs('Owner');

test('an upload comes back whole, as a download that no browser runs', async () => {
  const { room, url } = await createRoom(owner);
  await owner.post(`${url}/messages`, { form: { file: new File(['<script>'], 'résumé.html') } });
  const [{ id }] = await room.history();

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
  expect(await room.history().count()).toBe(0);
});

test('a search takes its words as text, and keeps them from page to page', async () => {
  const { room, url } = await createRoom(owner);
  for (let count = 0; count <= 20; count++) await room.post(owner.user, { body: `Sales up ${count}%` });
  await room.post(owner.user, { body: 'Lunch at 10' });

  expect(await read(owner, `${url}/messages?q=0%25`)).toContain('3 messages found');
  const [, next] = /rel="next" href="(.*?)"/.exec(await read(owner, `${url}/messages?q=SALES`)) ?? [];
  const lastPage = await read(owner, next.replaceAll('&amp;', '&'));
  expect(lastPage.match(/Sales up \d+/g)).toEqual(['Sales up 0']);
  expect(lastPage).not.toContain('Next page');
});

test('an export has every message, and no formula', async () => {
  const { room, url } = await createRoom(owner);
  const bodies = ['=SUM(A1)', '+1', '-1', '@all', 'Said "żółw",\ntwice', ...Array(1000).fill('More')];
  await Message.all().insertAll(bodies.map((body) => ({ roomId: room.id, authorId: owner.user.id, body })));

  await owner.post(`${url}/export`);
  expect(await read(owner, url)).toContain('Writing the file');
  await runJobs();
  expect(await read(owner, url)).toContain('Download the CSV');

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

test('asking again and again makes one job, and is then refused', async () => {
  const { url } = await createRoom(owner);

  for (let count = 0; count < 5; count++) expect((await owner.post(`${url}/export`)).status).toBe(303);

  expect((await owner.post(`${url}/export`)).status).toBe(429);
  expect(await queuedJobs()).toMatchObject([{ name: 'export_room' }]);
});
