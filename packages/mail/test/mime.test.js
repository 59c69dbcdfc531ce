import fc from 'fast-check';
import { sendMail } from 'fastr/mail';
import { beforeEach, expect, test } from 'vitest';
import { boot, PLAIN, smtp } from './support.js';

const ATOMS = /[\w!#$%&'*+/=?^`{|}~-]+(\.[\w!#$%&'*+/=?^`{|}~-]+)*/.source;
const ID = new RegExp(`^<${ATOMS}@${ATOMS}>$`);

beforeEach(async () => void (await boot()));

async function sent(fields) {
  await sendMail({ ...PLAIN, ...fields });
  return smtp.received.pop();
}

test('an inline image is related to the HTML, under an id that is valid', async () => {
  const { html, attachments, raw } = await sent({
    html: '<img src="cid:logo"><img src=cid:logo2> <img src="cid:own@example.com"> cid:logo',
    attachments: ['logo', 'logo2', 'own@example.com'].map((cid) => ({
      name: 'a.png',
      content: Buffer.from([137]),
      cid,
    })),
  });
  const [first, second] = attachments.map(({ cid }) => cid);
  expect(html.trim()).toBe(
    `<img src="cid:${first}"><img src=cid:${second}> <img src="cid:own@example.com"> cid:logo`,
  );
  for (const one of attachments)
    expect(one).toMatchObject({
      contentId: expect.stringMatching(ID),
      contentDisposition: 'inline',
      contentType: 'image/png',
    });
  expect(String(raw)).toContain('multipart/related');
});

test.each([
  [{ name: 'a.txt', content: 'ü' }, 'text/plain', 'utf-8'],
  [{ name: 'a.csv', content: Buffer.from('ü') }, 'text/csv', 'utf-8'],
  [{ name: 'a', content: 'ü', type: 'text/csv; charset=ISO-8859-1' }, 'text/csv', 'utf-8'],
  [
    { name: 'a', content: Buffer.from([252]), type: 'text/csv; charset=ISO-8859-1' },
    'text/csv',
    'ISO-8859-1',
  ],
  [{ name: 'a.csv', content: Buffer.from([252]) }, 'text/csv', undefined],
  [{ name: 'a.eml', content: 'Subject: a\r\n\r\nü\0' }, 'application/octet-stream', undefined],
  [{ name: 'a', content: 'a', type: 'multipart/mixed' }, 'application/octet-stream', undefined],
])('the attachment %j is %s in %s', async (attachment, type, charset) => {
  const [{ headers, content }] = (await sent({ attachments: [attachment] })).attachments;
  const { value, params } = headers.get('content-type');
  expect([value, params.charset, content]).toEqual([type, charset, Buffer.from(attachment.content)]);
});

test.each([
  'ada\u200b@example.com',
  '\ufeffada@exam\u00adple.com\u200e',
  '\u202aAda <ada@example.com\u200d>\u202c',
  'ada@example.com.',
])('%j is the address that it looks like', async (to) => {
  const mail = await sent({ to });
  expect([mail.recipients, mail.to.value[0].address]).toEqual([['ada@example.com'], 'ada@example.com']);
});

test("a sender's domain is in Punycode in the Message-ID, and completes the app's own ids", async () => {
  const from = 'shop@пример.рф';
  expect((await sent({ from })).messageId).toMatch(/^<[\da-f-]{36}@xn--e1afmkfd\.xn--p1ai>$/);
  const headers = {
    'Message-Id': 'order-7',
    'In-Reply-To': 'a@example.com',
    References: '<a@example.com><b@example.com>',
  };
  expect(await sent({ from, headers })).toMatchObject({
    messageId: '<order-7@xn--e1afmkfd.xn--p1ai>',
    inReplyTo: '<a@example.com>',
    references: ['<a@example.com>', '<b@example.com>'],
  });
});

test('whatever the input, a mail is refused, or is valid and reads as it was written', async () => {
  const pieces = [
    ...'aü€😀"\\<>(;.\u200b \u00a0',
    '=?utf-8?q?x?=',
    '=?',
    'x'.repeat(1100),
    '\\'.repeat(600),
    ' '.repeat(1100),
    'a b '.repeat(300),
  ];
  const textOf = (...more) =>
    fc.array(fc.constantFrom(...pieces, ...more), { maxLength: 5 }).map((parts) => parts.join(''));
  const [line, lines] = [textOf(), textOf('\r\n', '\n.\n', '\r', '\0')];
  const address = fc
    .tuple(
      fc.constantFrom('ada', 'a\u200bb', "o'neil+x", 'a..b', 'x'.repeat(64)),
      fc.constantFrom(
        'example.com',
        'Bücher.example',
        'пример.рф',
        '例え。jp',
        'ｅxample.com',
        'a.example\u2060',
        'a..example',
      ),
    )
    .map((parts) => parts.join('@'));
  const mailbox = fc.record({ name: line, address });
  const attachment = fc.record({
    name: line.map((name) => `f${name}.txt`),
    content: lines,
    type: fc.constantFrom(undefined, 'text/csv', 'image/png', 'multipart/mixed', 'text/plain; a="b'),
  });
  const mails = fc.record({
    from: mailbox,
    to: mailbox,
    subject: line,
    text: lines,
    html: lines,
    headers: fc.record({ 'X-Note': line }),
    attachments: fc.array(attachment, { maxLength: 2 }),
  });
  const words = (text = '') => text.replace(/\s+/g, ' ').trim();
  const letters = (text) => text.replace(/\s/g, '');

  async function check(given, number) {
    const subject = `${number} ${given.subject}`;
    const error = await sendMail({ ...given, subject }).catch((caught) => caught);
    if (error)
      return expect([error.code, error.message]).toEqual([
        'FASTR_BAD_MAIL',
        expect.stringMatching(/mail's (from|to) /),
      ]);
    const mail = smtp.received.find((one) => Number.parseInt(one.subject, 10) === number);
    const raw = mail.raw.toString('latin1');
    expect(raw.split('\r\n').filter((text) => !/^[\t -~]{0,998}$/.test(text))).toEqual([]);
    const head = raw.slice(0, raw.indexOf('\r\n\r\n')).split('\r\n');
    expect(head.filter((text) => !/^([!-9;-~]+:|[ \t]+\S)/.test(text))).toEqual([]);
    expect(mail.messageId).toMatch(ID);
    expect(words(mail.subject)).toBe(words(subject));
    expect([mail.from.value.length, mail.to.value.length, mail.recipients.length]).toEqual([1, 1, 1]);
    expect(letters(mail.html || '')).toBe(letters(given.html));
    expect(mail.attachments.map(({ content }) => String(content))).toEqual(
      given.attachments.map(({ content }) => content),
    );
    for (const { filename } of mail.attachments) expect(filename).toMatch(/^f.*\.txt$/);
  }
  // Many at a time, since the server waits a moment before each greeting.
  const samples = fc.sample(mails, { seed: 28, numRuns: 120 });
  for (let at = 0; at < samples.length; at += 20)
    await Promise.all(samples.slice(at, at + 20).map((given, offset) => check(given, at + offset)));
  expect(smtp.received.length).toBeGreaterThan(60);
});
