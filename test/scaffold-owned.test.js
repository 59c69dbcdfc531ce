import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { atEnd, writeFiles } from './support/app.js';
import { hasDatabase, startDatabase } from './support/databases.js';
import { linkedApp } from './support/scaffolded.js';

// It runs in the app, whose factories and signIn it needs.
const OWNERS_TEST = `import { UniqueViolation } from 'fastr/record';
import { testApp } from 'fastr/testing';
import { afterAll, expect, test } from 'vitest';
import Folder from '../app/models/folder.ts';
import Note from '../app/models/note.ts';
import { createAlarm } from './factories/alarm.ts';
import { createFolder } from './factories/folder.ts';
import { createNote } from './factories/note.ts';
import { signIn } from './helpers/sign_in.ts';

const app = await testApp();
afterAll(() => app.close());
const [ann, bob] = [await signIn(app), await signIn(app)];
const secret = await createFolder({ userId: ann.user.id, name: 'Secret plans' });
const answerOf = async (response: Response) => [response.status, (await response.text()).includes('Secret plans')];

test("another's record is in no choice, and is refused as a reference", async () => {
  const note = { title: 'Mine', folderId: secret.id };
  expect(await answerOf(await ann.get('/notes/new'))).toEqual([200, true]);
  expect(await answerOf(await bob.get('/notes/new'))).toEqual([200, false]);
  expect(await answerOf(await bob.post('/notes', { form: { note } }))).toEqual([422, false]);
  for (const folderId of ['Secret', secret.id]) {
    expect(await answerOf(await bob.post('/notes', { form: { _find: { folderId } } }))).toEqual([200, false]);
  }
});

test('a stored parent that is not on offer stays chosen, under no name', async () => {
  const { id } = await createNote({ userId: bob.user.id, folderId: secret.id });
  const page = await (await bob.get(\`/notes/\${id}/edit\`)).text();
  await Note.where({ id }).deleteAll();
  expect(page).toContain(\`<option value="\${secret.id}" selected>Another one<\`);
  expect(page).not.toContain(secret.name);
});

test("another's file cannot be downloaded", async () => {
  const { id } = await createNote({ userId: ann.user.id, scan: Buffer.from('Secret plans') });
  expect(await answerOf(await ann.get(\`/notes/\${id}/files/scan\`))).toEqual([200, true]);
  expect(await answerOf(await bob.get(\`/notes/\${id}/files/scan\`))).toEqual([404, false]);
});

test("the owner cannot be chosen, nor reached through another's form key", async () => {
  const form = { _key: 'same', folder: { name: 'Inbox', userId: ann.user.id } };
  for (const visitor of [ann, bob]) await visitor.post('/folders', { form });
  expect(await Folder.where({ name: 'Inbox' }).order('userId').pluck('userId')).toEqual([ann.user.id, bob.user.id]);
});

test('one form, sent five times at once, makes one record', async () => {
  const form = { _key: 'once', folder: { name: 'Once' } };
  const responses = await Promise.all([1, 2, 3, 4, 5].map(() => ann.post('/folders', { form })));
  const ids = await Folder.where({ name: 'Once' }).pluck('id');
  expect([...new Set(responses.map(({ headers }) => headers.get('location')))]).toEqual([\`/folders/\${ids}\`]);
});

test('unique holds within one account', async () => {
  const create = () => bob.post('/folders', { form: { folder: { name: secret.name } } });
  expect((await create()).status).toBe(303);
  expect((await (await create()).text()).match(/(?<=>)[^<>]+: This is already taken/g)).toEqual(['Name: This is already taken']);
});

test('so does that of a column which a migration has added', async () => {
  const code = (user: typeof ann.user) => createFolder({ userId: user.id, code: 'A1' } as object);
  await code(ann.user);
  await code(bob.user);
  await expect(code(bob.user)).rejects.toThrow(UniqueViolation);
});

test('records go with their account, also those that refer to one another', async () => {
  const first = await createNote({ userId: ann.user.id });
  await createNote({ userId: ann.user.id, parentId: first.id });
  await createAlarm({ userId: ann.user.id });
  const kept = await createNote({ userId: bob.user.id });

  await ann.user.destroy();

  expect(await Folder.ownedBy(ann.user).count()).toBe(0);
  expect(await Note.pluck('id')).toEqual([kept.id]);
});
`;

let app;
beforeAll(async () => {
  app = await linkedApp();
  await app.fastr('generate auth');
  await app.fastr('generate scaffold Topic name --shared');
  await app.fastr('generate scaffold Folder name:unique --owned --uuid');
  await app.fastr(
    'generate scaffold Note title folder:references topic:references:optional parent:references:Note scan:binary:optional --owned',
  );
  await app.fastr('generate scaffold Alarm name watcher:references:User --owned');
  await app.fastr('generate migration AddCodeToFolders code:unique');
  writeFiles(app.root, { 'test/owners.test.ts': OWNERS_TEST });
}, 300_000);

test('owned scaffolds pass fastr check', { timeout: 300_000 }, async () => {
  expect(await app.fastr('check')).toContain('No mistakes');
});

test.each([
  ['Tag name', /--owned .*\n.*--shared /],
  ['Tag name --api', /--owned .*\n.*--shared /],
  ['Tag name --owned --shared', 'with one of'],
  ['Tag note:references --shared', 'Use --owned'],
  ['Tag login:references --owned', 'Each login belongs to one account'],
  ['Admin/Note title --shared --force', 'Each note belongs to one account'],
  ['Admin/User email --shared --force', 'User is a model of the accounts'],
])('scaffold %s is refused, and writes nothing', async (words, message) => {
  const files = () =>
    ['app', 'db', 'test'].map((name) => readdirSync(join(app.root, name), { recursive: true }));
  const before = files();
  await expect(app.fastr(`generate scaffold ${words}`)).rejects.toThrow(message);
  expect(files()).toEqual(before);
});

for (const dialect of ['sqlite', 'postgres', 'mysql']) {
  test.runIf(hasDatabase(dialect))(
    `they keep accounts apart on ${dialect}`,
    { timeout: 300_000 },
    async () => {
      const database = await startDatabase(dialect);
      atEnd(() => database.remove());
      const files = dialect === 'sqlite' ? ['owners', 'notes', 'folders', 'topics', 'alarms'] : ['owners'];

      expect(await app.test(files, { DATABASE_URL: database.url })).toMatch(
        `Test Files  ${files.length} passed`,
      );
    },
  );
}
