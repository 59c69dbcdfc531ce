import { randomBytes } from 'node:crypto';
import fc from 'fast-check';
import { createApp } from 'fastr';
import { queuedJobs, runJobs } from 'fastr/jobs';
import { onSpan } from 'fastr/lspace';
import { queueMail, sendMail, sentMail } from 'fastr/mail';
import { Model, transaction } from 'fastr/record';
import { afterEach, beforeAll, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { atEnd, controller, makeApp, routes, settings } from '../../../test/support/app.js';
import { runFastr, serveWithFastr } from '../../../test/support/cli.js';
import { hasDatabase, slowUnlessSqlite, startDatabase } from '../../../test/support/databases.js';
import { startSmtp } from '../../../test/support/smtp.js';

const SECRET = 's'.repeat(64);
const PLAIN = { to: 'ada@example.com', subject: 'Hello', text: 'Hello' };
const FILES = {
  ...settings(
    `const { DATABASE, SMTP_URL } = process.env;
     config.plugins.push(mail({ url: SMTP_URL, from: 'Shop <shop@example.com>' }), inspector());
     if (DATABASE) config.plugins.push(database({ url: DATABASE }), jobs({ work: Boolean(process.env.WORK) }));
     config.plugins.push({ onError: (app, error) => globalThis.reported?.push(error) });`,
    "import { jobs } from 'fastr/jobs'; import { mail } from 'fastr/mail'; import { database, inspector } from 'fastr/plugins';",
  ),
  ...routes("route.get('/reset', 'home#reset');"),
  ...controller(
    'home',
    `async reset() {
      await queueMail({ to: 'ada@example.com', subject: '<Reset>', view: 'mail/link', vars: { name: 'hunter2' } });
      return [204, {}, ''];
    }`,
    "import { queueMail } from 'fastr/mail';",
  ),
  'app/views/layouts/application.ejs': 'not for mail',
  'app/views/layouts/mail.ejs': '<main><%- content %></main>',
  'app/views/mail/order.html.ejs': '<p><%= name %></p>',
  'app/views/mail/order.txt.pug': '| Dear #{name}',
  'app/views/mail/link.txt.ejs': 'Go to https://shop.example/reset/<%= name %>.',
  'app/views/mail/broken.html.ejs': "<%- include('_none') %>",
};

let smtp;
let root;

async function boot(env = {}) {
  const all = {
    NODE_ENV: 'production',
    FASTR_SECRET: SECRET,
    SMTP_URL: `smtp://shop:p%40ss@127.0.0.1:${smtp.port}`,
    ...env,
  };
  for (const pair of Object.entries(all)) vi.stubEnv(...pair);
  const app = await createApp({ root }).finally(() => vi.unstubAllEnvs());
  onTestFinished(() => app.close());
  return app;
}

beforeAll(async () => {
  smtp = await startSmtp();
  root = makeApp(FILES);
});
beforeEach(() => {
  globalThis.reported = [];
  Object.assign(smtp, { received: [], logins: [], refuse: {} });
});
afterEach(() => vi.useRealTimers());

describe('sendMail, in an app with no database', () => {
  test('sends both views, the first in its layout, with every field', async () => {
    await boot();
    const spans = [];
    onTestFinished(onSpan(({ name }) => spans.push(name)));
    await sendMail({
      to: [{ name: 'Doe, "J" <j@evil.example>', address: 'doe@example.com' }, ' Żółw <zolw@example.com> '],
      cc: 'cc@example.com',
      bcc: ['secret@example.com'],
      replyTo: 'help@example.com',
      subject: 'Zamówienie\r\nBcc: evil@example.com',
      view: 'mail/order',
      vars: { name: 'A & <B>' },
      headers: { 'X-Order': '7' },
      attachments: [{ name: 'rachunek €.csv', content: 'a;b', type: 'text/csv' }],
    });
    const [mail] = smtp.received;
    expect(mail.recipients).toEqual([
      'doe@example.com',
      'zolw@example.com',
      'cc@example.com',
      'secret@example.com',
    ]);
    expect(mail).toMatchObject({
      subject: 'Zamówienie Bcc: evil@example.com',
      text: 'Dear A & <B>',
      html: '<main><p>A &amp; &lt;B&gt;</p></main>',
      from: { value: [{ name: 'Shop', address: 'shop@example.com' }] },
      to: { value: [{ address: 'doe@example.com' }, { name: 'Żółw' }] },
      attachments: [{ filename: 'rachunek €.csv', content: Buffer.from('a;b') }],
    });
    expect([mail.bcc, mail.headers.get('x-order'), smtp.logins]).toEqual([undefined, '7', ['p@ss']]);
    expect(spans).toContain('mail');
  });

  test.each([
    [{ to: 'ada@example.com\nBcc: evil@example.com' }, 'line break'],
    [{ to: { name: 'Ada\r\n', address: 'ada@example.com' } }, 'line break'],
    [{ to: 'ada@example.com, evil@example.com' }, 'several in an array'],
    [{ to: 'ada@example.com <evil@example.com>' }, 'one mailbox'],
    [{ to: [] }, 'at least one address'],
    [{ headers: { Bcc: 'evil@example.com' } }, 'fields of their own'],
    [{ headers: { 'X-A': 'a\nb' } }, 'one line'],
    [{ attachments: [{ name: 'a', path: '/etc/passwd' }] }, 'never a path or a URL'],
    [{ text: { path: '/etc/passwd' } }, 'Use a string'],
    [{ text: undefined, view: 'mail/none' }, 'Make app/views/mail/none.html.ejs or mail/none.txt.ejs'],
    [{ text: undefined, view: 'mail/broken' }, 'broken.html.ejs:1: There is no view'],
    [{ subjekt: 'a' }, 'no option subjekt. Did you mean subject?'],
  ])('refuses %j', async (fields, message) => {
    await boot();
    await expect(sendMail({ ...PLAIN, ...fields })).rejects.toThrow(message);
  });

  test('no text in an address or a name reaches anyone else', async () => {
    const app = makeApp(
      settings(
        "config.env = 'staging'; config.secret = 's'; config.plugins.push(mail({ from: 'a@example.com', transport: { send({ message }, done) { envelopes.push(message.getEnvelope().to); done(null, {}); } } }));",
        "import { mail } from 'fastr/mail';",
      ),
    );
    globalThis.envelopes = [];
    const booted = await createApp({ root: app });
    onTestFinished(() => booted.close());
    const text = fc
      .array(fc.constantFrom('ada@example.com', 'evil@example.com', ...'<>",;: ()\\\n\ta'), { maxLength: 7 })
      .map((parts) => parts.join(''));
    const property = fc.asyncProperty(text, async (given) => {
      for (const to of [given, `${given} <ada@example.com>`, { name: given, address: 'ada@example.com' }]) {
        const error = await sendMail({ ...PLAIN, to }).catch((caught) => caught);
        if (error) expect(error.code).toBe('FASTR_BAD_MAIL');
        else expect(envelopes.at(-1)).toEqual(to === given ? [expect.any(String)] : ['ada@example.com']);
      }
    });
    await fc.assert(property, { seed: 16, numRuns: 300 });
    expect(envelopes.length).toBeGreaterThan(100);
  });

  test('rejects when one recipient is refused, and queueMail asks for jobs()', async () => {
    await boot();
    smtp.refuse['gone@example.com'] = 550;
    await expect(sendMail({ ...PLAIN, cc: 'gone@example.com' })).rejects.toThrow(
      'refused gone@example.com (550 No)',
    );
    await expect(queueMail(PLAIN)).rejects.toThrow('needs the jobs() plugin');
  });

  test('sends no password in plain text beyond loopback, whatever the URL says', async () => {
    const plain = await startSmtp({ disabledCommands: ['STARTTLS'] });
    // To Fastr this is no loopback address, and yet it leads to the test's own server.
    await boot({
      SMTP_URL: `smtp://shop:secret@[::ffff:127.0.0.1]:${plain.port}?requireTLS=false&ignoreTLS=true`,
    });
    await expect(sendMail(PLAIN)).rejects.toMatchObject({ code: 'ETLS' });
    expect(plain.logins).toEqual([]);
  });

  test.each([
    ['', 'Set SMTP_URL'],
    ['smtp://shop:se/cret@mail.example', 'cannot be read'],
  ])('production does not boot with the URL %j', async (SMTP_URL, message) => {
    const error = await boot({ SMTP_URL }).catch((caught) => caught);
    expect(error.message).toContain(message);
    expect(error.message).not.toContain('cret');
  });
});

for (const dialect of ['sqlite', 'postgres', 'mysql']) {
  describe.runIf(hasDatabase(dialect))(`queueMail on ${dialect}`, slowUnlessSqlite(dialect), () => {
    let DATABASE;
    beforeAll(async () => {
      const database = await startDatabase(dialect);
      atEnd(database.remove);
      DATABASE = database.url;
      expect((await runFastr(root, ['db', 'migrate'], { DATABASE })).code).toBe(0);
    });
    const start = async (env) => {
      const app = await boot({ DATABASE, ...env });
      for (const table of ['fastr_jobs', 'fastr_mails']) await Model.query(`delete from ${table}`);
      return app;
    };
    const stored = () => Model.query('select * from fastr_mails');
    const retry = () => runJobs({ all: true });

    test("stores 10 MiB sealed, in the caller's transaction, and forgets it once it is sent", {
      tags: 'slow',
    }, async () => {
      await start();
      await transaction(() => queueMail(PLAIN).then(() => Promise.reject(new Error('No')))).catch(() => {});
      const content = randomBytes(10 * 1024 ** 2);
      await queueMail({ ...PLAIN, attachments: [{ name: 'a.bin', content }] });
      await expect(
        queueMail({
          ...PLAIN,
          attachments: [
            { name: 'a', content },
            { name: 'b', content: 'b' },
          ],
        }),
      ).rejects.toThrow('over 10 MiB');
      expect(JSON.stringify([await stored(), await queuedJobs()]).includes('ada@example.com')).toBe(false);
      await runJobs();
      expect(smtp.received.map(({ attachments }) => attachments[0].content.equals(content))).toEqual([true]);
      expect([await stored(), await queuedJobs()]).toEqual([[], []]);
    });

    test('outlasts a server that is down, and retries only those who were refused for now', async () => {
      await start();
      await smtp.stop();
      await queueMail({ ...PLAIN, to: ['ada@example.com', 'full@EXAMPLE.com', 'gone@example.com'] });
      await expect(runJobs()).rejects.toThrow('ECONNREFUSED');
      await smtp.start();
      smtp.refuse = { AUTH: 535 };
      await expect(retry()).rejects.toMatchObject({ code: 'EAUTH' });
      smtp.refuse = { 'full@example.com': 452, 'gone@example.com': 550 };
      for (const _ of [1, 2]) await expect(retry()).rejects.toThrow('refused full@example.com');
      smtp.refuse = {};
      await retry();
      expect(smtp.received.map(({ recipients }) => recipients)).toEqual([
        ['ada@example.com'],
        ['full@example.com'],
      ]);
      expect(new Set(smtp.received.map(({ messageId }) => messageId)).size).toBe(1);
      expect(reported.filter(({ message }) => message.includes('gone@example.com'))).toHaveLength(1);
    });

    if (dialect !== 'sqlite') return;

    test('keeps a mail that is refused whole, with no retry, and drops one that has expired', async () => {
      await start();
      smtp.refuse.DATA = 554;
      await queueMail(PLAIN);
      await expect(runJobs()).rejects.toThrow('554');
      await queueMail({ ...PLAIN, expiresIn: '30m' });
      vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 31 * 60_000 });
      await runJobs();
      expect([await queuedJobs(), (await stored()).length]).toMatchObject([
        [{ state: 'failed', attempts: 1 }],
        1,
      ]);
    });

    test('keeps a mail that no secret opens, until its secret is back', async () => {
      const first = await start();
      await queueMail(PLAIN);
      await first.close();
      const second = await boot({ DATABASE, FASTR_SECRET: 'n'.repeat(64) });
      await expect(runJobs()).rejects.toMatchObject({ code: 'FASTR_MAIL_SEALED' });
      await second.close();
      await boot({ DATABASE, FASTR_SECRET: `${'n'.repeat(64)},${SECRET}` });
      await retry();
      expect(smtp.received).toHaveLength(1);
    });

    test('format 1 opens', async () => {
      await start();
      await queueMail(PLAIN);
      const sealed =
        'v1.mU2GVb_z4Y3YXhFVEK48mfzahMbnzg_pbuVMaSwPozGUwg22y8ibx6kEM4OVNYNgJuaAFqEJJpsv3OMwr32rQBdJUqBlDPzd9UhYbWE6NiJy1m-mnNyxi95USguye-qOfHtFXrcCknCUx3_cd0VH1uML2x0-tUI7l5UWO2nQ5sBV2W1uKLgLOEi-xkK9w6ZrlahTRSt0uWIb09MOzGbvTpzkwsX1gmMIttG4ADMYosQEQhPZRuIjE5wumLcrqhJpWPYY5aebAB9nZoWQvbYQxAsz5gSRH7293YQwoY4YOsdHMPNYaTaRgAJvHYfcRBv1YsLq7HPmGgKmIb6hAKSsu3UtOca7YoYx510wcOm3jOhBP2u5RuXz07zBrhxNO4rRk3YxfsHauZ5Z6MHus2ubyeM_AHF0uBfzVX7Y_Y51olsP6lVUJijpvCTxyME4OV7Jnc6-LpTyBWCTBpLXXTUTxdBwA8Eeixi7ONUwH5j8VnTygygpENBjMsFcext1ba8doNl5GLPjQyDj_zm4hiacVSUNJvpH1uwvbXDDL_5F2R11qBBxnfubW7ggU4jg3TEnSUR86PgEXZcItKzTEwz4s2xIx6AJ2JnRFHazK4c-GbN_YOug5XY1FyDgWpiJ4xo9UbiT50gFayHS2fWPr2cBYtQLEEqQiZfNtdFWn-lLlqy4l8Ob5lA';
      await Model.query("update fastr_mails set sealed = ?, settled = '[0]'", [sealed]);
      await runJobs();
      expect(smtp.received).toMatchObject([
        {
          subject: 'Żółw',
          recipients: ['second@example.com'],
          attachments: [{ content: Buffer.from('a;b') }],
        },
      ]);
    });

    test('in tests, sentMail delivers what is queued, and nothing is sent', async () => {
      await start({ NODE_ENV: 'test' });
      await sendMail(PLAIN);
      await queueMail({ to: ['a@example.com'], subject: 'Order', view: 'mail/link', vars: { name: '&' } });
      expect(await sentMail()).toEqual([
        PLAIN,
        { to: ['a@example.com'], subject: 'Order', text: 'Go to https://shop.example/reset/&.' },
      ]);
      expect(smtp.received).toEqual([]);
    });

    test('development shows it in the inspector, and no log line has its link', async () => {
      await (await start()).close();
      const env = { DATABASE, WORK: 'yes', LOG_LEVEL: 'debug', SMTP_URL: `smtp://127.0.0.1:${smtp.port}` };
      const server = await serveWithFastr(root, ['dev'], env);
      await fetch(`${server.url}/reset`);
      await vi.waitFor(() => expect(server.output()).toContain('fastr/mail is done'), 30_000);
      const page = await (await fetch(`${server.url}/_fastr?tab=mail`)).text();
      expect(page).toMatch(/&#60;Reset&#62;[\s\S]*<a href="https:\/\/shop\.example\/reset\/hunter2">/);
      expect([server.output().includes('hunter2'), smtp.received]).toEqual([false, []]);
    });
  });
}
