import { expect, test } from 'vitest';
import { writeFiles } from '../../../test/support/app.js';
import { linkedApp } from '../../../test/support/scaffolded.js';

const MARK_NODES_HEADS = `import { OutgoingMessage } from 'node:http';
const prototype = OutgoingMessage.prototype as any;
const { _storeHeader } = prototype;
prototype._storeHeader = function (statusLine: string, headers: object) {
  _storeHeader.call(this, statusLine + 'x-head: node\\r\\n', headers);
};`;

const SEEDS = `import { hashPassword } from 'fastr/auth';
import User from '../app/models/user.ts';
const passwordHash = await hashPassword('a long one 4 Ann');
await User.create({ email: 'ann@example.com', passwordHash, confirmedAt: new Date() });`;

test.skipIf(process.versions.bun)(
  "a new app's list, signed in, gets its head from remembered lines",
  { tags: 'slow', timeout: 120_000 },
  async () => {
    const app = await linkedApp();
    await app.fastr('generate auth');
    await app.fastr('generate scaffold Note title --owned');
    writeFiles(app.root, { 'init.ts': MARK_NODES_HEADS, 'db/seed.ts': SEEDS });
    const DATABASE_URL = `sqlite:${app.root}/db/notes.sqlite3`;
    for (const command of ['db migrate', 'db seed']) await app.fastr(command, { DATABASE_URL });
    const { url } = await app.serve(['start'], {
      DATABASE_URL,
      FASTR_SECRET: '5'.repeat(64),
      APP_URL: 'https://example.com',
      TRUST_PROXY: 'loopback',
      SMTP_URL: 'smtp://127.0.0.1:1',
      MAIL_FROM: 'notes@example.com',
    });

    const body = new URLSearchParams({
      'user[email]': 'ann@example.com',
      'user[password]': 'a long one 4 Ann',
    });
    const signIn = await fetch(`${url}/login`, { method: 'POST', body, redirect: 'manual' });
    // Cookies are left to Node, which shows that the mark works.
    expect([signIn.status, signIn.headers.get('x-head')]).toEqual([303, 'node']);

    const login = signIn.headers.getSetCookie().find((cookie) => cookie.includes('login='));
    const list = await fetch(`${url}/notes`, { headers: { cookie: login.split(';')[0] } });
    expect(await list.text()).toContain('No notes yet');
    expect(list.headers.get('content-security-policy')).toContain('frame-ancestors');
    expect(list.headers.get('x-head')).toBeNull();
  },
);
