import { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { createApp } from 'fastr';
import { onSpan } from 'fastr/lspace';
import { queueMail, sendMail } from 'fastr/mail';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { makeApp, settings } from '../../../test/support/app.js';
import { startSmtp } from '../../../test/support/smtp.js';
import { boot, PLAIN, smtp } from './support.js';

/** The server greets after a short timer of its own, which a fake clock has to reach. */
async function untilSettled(promise) {
  const pending = Symbol();
  while ((await Promise.race([promise, sleep(20, pending)])) === pending) vi.advanceTimersByTime(20);
}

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
    [{ to: 'ada@example..com' }, 'one mailbox'],
    [{ to: `${'ż'.repeat(33)}@example.com` }, 'one mailbox'],
    [{ headers: { Date: 'soon' } }, 'toUTCString'],
    [{ headers: { 'Message-ID': '<żółw@example.com>' } }, 'Write an id'],
    [{ headers: { Sender: 'the shop' } }, 'one mailbox'],
    [{ attachments: [{ name: 'a', content: '', type: 'text/a b' }] }, "such as 'text/csv'"],
    [{ attachments: [{ name: 'a', content: '', cid: 'a>b' }] }, 'Give each its own'],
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

  test('gives up on a server that is silent for a minute before the content', async () => {
    await boot();
    const asked = new Promise((resolve) => {
      smtp.hooks.RCPT = () => new Promise(() => resolve());
    });
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const sending = sendMail(PLAIN).catch((error) => error);
    await untilSettled(asked);
    vi.advanceTimersByTime(61_000);
    expect(await sending).toMatchObject({ code: 'ETIMEDOUT' });
  });

  // The fault run waits 65 s in earnest. A socket's timer cannot be faked.
  test('waits ten minutes for the answer to the final dot', async () => {
    await boot();
    const timeouts = vi.spyOn(Socket.prototype, 'setTimeout');
    onTestFinished(() => timeouts.mockRestore());
    let patience;
    smtp.hooks.DATA = () => {
      patience = timeouts.mock.contexts.findLast(({ remotePort }) => remotePort === smtp.port).timeout;
      vi.advanceTimersByTime(599_000);
    };
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    await untilSettled(sendMail(PLAIN));
    expect([patience, smtp.received.length]).toEqual([600_000, 1]);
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
    ['', 'SMTP_URL is not set'],
    ['smtp://shop:se/cret@mail.example', 'cannot be read'],
  ])('production does not boot with the URL %j', async (SMTP_URL, message) => {
    const error = await boot({ SMTP_URL }).catch((caught) => caught);
    expect(error.message).toContain(message);
    expect(error.message).not.toContain('cret');
  });
});
