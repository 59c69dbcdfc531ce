// Records that every account can edit, and what they keep private: accounts' addresses, and secrets.
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { writeFiles } from './support/app.js';
import { linkedApp } from './support/scaffolded.js';

// It runs in the app, whose factories and signIn it needs.
const USERS_TEST = `import { testApp } from 'fastr/testing';
import { afterAll, expect, test } from 'vitest';
import Task from '../app/models/task.ts';
import Vault from '../app/models/vault.ts';
import { createTask } from './factories/task.ts';
import { createTicket } from './factories/ticket.ts';
import { createVault } from './factories/vault.ts';
import { signIn } from './helpers/sign_in.ts';

const app = await testApp();
afterAll(() => app.close());
const [ann, bob] = [await signIn(app), await signIn(app)];
const anns = { assigneeId: ann.user.id, reviewerId: ann.user.id };
const NO_ID = 987654;

const optionsIn = (page: string, key: string) =>
  [...(page.split(\`name="task[\${key}]"\`)[1]?.split('</select>')[0] ?? '').matchAll(/<option value="(\\d*)"( selected)?[^>]*>([^<]*)/g)]
    .map(([, value, selected, label]) => [value, label, Boolean(selected)]);

const versionsIn = (page: string) =>
  Object.fromEntries([...page.matchAll(/name="_was\\[(\\w+)\\]" value="([^"]*)"/g)].map(([, ...pair]) => pair));

test('a form offers the visitor alone, and finds nobody', async () => {
  const searched = await bob.post('/tasks', { form: { _find: { assigneeId: ann.user.email } } });
  for (const response of [await bob.get('/tasks/new'), searched]) {
    expect(optionsIn(await response.text(), 'assigneeId')).toEqual([['', 'Choose one', false], [String(bob.user.id), 'You', false]]);
  }
});

test('another account is refused just as a missing one is', async () => {
  const mine = { assigneeId: bob.user.id };
  const [task, ticket] = [await createTask(mine), await createTicket(mine)];
  const answersTo = async (assigneeId: number) => {
    const values = { title: 'A', assigneeId };
    const responses = [
      await bob.post('/tasks', { form: { task: values } }),
      await bob.patch(\`/tasks/\${task.id}\`, { form: { task: values } }),
      await bob.post('/tickets', { json: values }),
      await bob.patch(\`/tickets/\${ticket.id}\`, { json: values }),
    ];
    expect(responses.map(({ status }) => status)).toEqual([422, 422, 422, 422]);
    return Promise.all(responses.map(async (one) => (await one.text()).replace(/[\\da-f-]{36}|(?:nonce=|"requestId":)"[^"]*"/g, '')));
  };
  expect(await answersTo(ann.user.id)).toEqual(await answersTo(NO_ID));
});

test("no page or JSON has another's address", async () => {
  const [task, ticket] = [await createTask(anns), await createTicket(anns)];
  for (const path of ['/tasks', \`/tasks/\${task.id}\`, \`/tasks/\${task.id}/edit\`, '/tickets', \`/tickets/\${ticket.id}\`]) {
    const response = await bob.get(path);
    expect([response.status, (await response.text()).includes(ann.user.email)]).toEqual([200, false]);
  }
  expect(await (await bob.get(\`/tasks/\${task.id}\`)).text()).toContain('>Another user<');
  expect(await (await ann.get(\`/tasks/\${task.id}\`)).text()).toContain('>You<');
});

test('the form of a record that names another account keeps it, or lets the visitor take over', async () => {
  const { id } = await createTask(anns);
  const page = await (await bob.get(\`/tasks/\${id}/edit\`)).text();
  const _was = versionsIn(page);
  const save = (task: object) => bob.patch(\`/tasks/\${id}\`, { form: { _was, task: { ...anns, ...task } } });
  for (const key of Object.keys(anns)) {
    expect(optionsIn(page, key)).toContainEqual([String(ann.user.id), 'Another user', true]);
  }

  await save({ title: 'Renamed' });
  expect(await Task.find(id)).toMatchObject({ title: 'Renamed', ...anns });
  await save({ assigneeId: bob.user.id, reviewerId: '' });
  expect(await Task.find(id)).toMatchObject({ assigneeId: bob.user.id, reviewerId: null });
});

test('a secret is never shown, and is kept until it is replaced or removed', async () => {
  const secrets = { password: 'sesame-1', apiKey: 'sesame-2\\nmore', privateKey: Buffer.from('sesame-3') };
  const { id } = await createVault(secrets);
  const pageAt = async (path: string) => (await bob.get(\`/vaults\${path}\`)).text();
  for (const path of ['', \`/\${id}\`, \`/\${id}/edit\`]) expect(await pageAt(path)).not.toContain('sesame');
  expect((await bob.get(\`/vaults/\${id}/files/private_key\`)).status).toBe(404);

  const page = await pageAt(\`/\${id}/edit\`);
  const _was = versionsIn(page);
  expect(page).toContain('name="_remove[apiKey]"');
  expect(page.match(/<input[^>]*name="vault.password.[^>]*>/)?.[0]).not.toContain('required');
  expect(_was.password).toBe(_was.apiKey);
  const save = (vault: object, more = {}) =>
    bob.patch(\`/vaults/\${id}\`, { form: { _was, vault: { password: '', apiKey: '', ...vault }, ...more } });

  await save({ name: 'Renamed' });
  expect(await Vault.find(id)).toMatchObject({ name: 'Renamed', ...secrets });
  await save({ password: 'other' }, { _remove: { apiKey: '1' } });
  expect(await Vault.find(id)).toMatchObject({ password: 'other', apiKey: null });
});
`;
const FIELDS = 'title assignee:references:User reviewer:references:User:optional --shared';

describe.each(['ejs', 'pug'])('shared scaffolds in %s', { timeout: 300_000 }, (engine) => {
  let app;
  let printed;
  beforeAll(async () => {
    app = await linkedApp('--views', engine);
    await app.fastr('generate scaffold Post title');
    printed = await app.fastr('generate auth');
    await app.fastr(`generate scaffold Task ${FIELDS}`);
    await app.fastr(`generate scaffold Ticket ${FIELDS} --api`);
    await app.fastr(
      'generate scaffold Vault name password api_key:text:optional private_key:binary --shared',
    );
    writeFiles(app.root, { 'test/users.test.ts': USERS_TEST });
  }, 300_000);

  test('pass fastr check', async () => expect(await app.fastr('check')).toBe('No mistakes found.\n'));

  test('offer, accept and name only the visitor, and show no secret', async () => {
    expect(await app.test(['users', 'tasks', 'tickets', 'vaults'])).toMatch('Test Files  4 passed');
  });

  test('include those from before the accounts, as generate auth says', () => {
    expect(printed).toContain('anyone who signs up can read, change and delete them');
  });

  test("are refused where the app's Form cannot offer a user, and the fix works", async () => {
    const file = 'lib/scaffold/form.ts';
    writeFiles(app.root, {
      [file]: readFileSync(join(app.root, file), 'utf8').replace('offerUser', 'other'),
    });
    await expect(app.fastr(`generate scaffold Bug ${FIELDS}`)).rejects.toThrow('Move it away');
    rmSync(join(app.root, file));
    expect(await app.fastr(`generate scaffold Bug ${FIELDS}`)).toContain(`create  ${file}`);
  });
});
