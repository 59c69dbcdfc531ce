import { randomBytes } from 'node:crypto';
import { queuedJobs, runJobs } from 'fastr/jobs';
import { queueMail, sendMail, sentMail } from 'fastr/mail';
import { Model, transaction } from 'fastr/record';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { atEnd } from '../../../test/support/app.js';
import { runFastr, spawnFastr } from '../../../test/support/cli.js';
import { hasDatabase, slowUnlessSqlite, startDatabase } from '../../../test/support/databases.js';
import { boot, PLAIN, root, SECRET, smtp } from './support.js';

let later = 0;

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
    const retryByHand = async () => {
      expect((await runFastr(root, ['jobs', 'retry', '--all'], { DATABASE })).output).toContain('1 job(s)');
      await runJobs();
    };
    const deliveries = () => smtp.received.map(({ recipients }) => recipients);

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
      await expect(retry()).rejects.toThrow('refused gone@example.com (550 No)');
      expect(await queuedJobs()).toMatchObject([{ state: 'failed' }]);
      expect(deliveries()).toEqual([['ada@example.com'], ['full@example.com']]);
      await retryByHand();
      expect(deliveries().slice(2)).toEqual([['gone@example.com']]);
      expect(new Set(smtp.received.map(({ messageId }) => messageId)).size).toBe(1);
      expect([await stored(), await queuedJobs()]).toEqual([[], []]);
    });

    test('deletes the mail of a job that was discarded', async () => {
      await start();
      await queueMail(PLAIN);
      await Model.query('delete from fastr_jobs');
      await queueMail({ ...PLAIN, to: 'bob@example.com' });
      later += 3_600_001;
      const now = performance.now.bind(performance);
      const clock = vi.spyOn(performance, 'now').mockImplementation(() => now() + later);
      await runJobs().finally(() => clock.mockRestore());
      expect([deliveries(), await stored(), reported]).toEqual([[['bob@example.com']], [], []]);
    });

    if (dialect !== 'sqlite') return;

    test.each([550, 553, 554])(
      'keeps a mail whose recipient gets %d, for a person to retry',
      async (code) => {
        await start();
        smtp.hooks.RCPT = () => code;
        // The server is given this address in quotes and in Punycode.
        await queueMail({ ...PLAIN, to: 'a..b@Bücher.example' });
        await expect(runJobs()).rejects.toThrow(`(${code} No). The mail is kept`);
        expect(await queuedJobs()).toMatchObject([{ state: 'failed', attempts: 1 }]);
        smtp.hooks = {};
        await retryByHand();
        expect([smtp.received.length, await stored()]).toEqual([1, []]);
      },
    );

    test('retries a recipient who gets 552, but not a mail that gets it for its size', async () => {
      await start();
      smtp.refuse[PLAIN.to] = 552;
      await queueMail(PLAIN);
      await expect(runJobs()).rejects.toThrow('552');
      expect(await queuedJobs()).toMatchObject([{ state: 'waiting' }]);
      smtp.refuse = { DATA: 552 };
      await expect(retry()).rejects.toThrow('552');
      expect(await queuedJobs()).toMatchObject([{ state: 'failed' }]);
    });

    test.each([452, 552])(
      'a server that says %d to too many recipients gets the rest at once',
      async (code) => {
        await start();
        smtp.hooks.RCPT = (_, { rcptTo }) => (rcptTo.length >= 2 ? code : undefined);
        const to = [...'abcde'].map((name) => `${name}@example.com`);
        await queueMail({ ...PLAIN, to });
        await runJobs();
        expect(deliveries()).toEqual([to.slice(0, 2), to.slice(2, 4), to.slice(4)]);
      },
    );

    test('sends no second copy when the database fails just after the sending', async () => {
      await start();
      await queueMail(PLAIN);
      smtp.hooks.DATA = async () => void (await Model.query('alter table fastr_mails rename to away'));
      const running = runJobs();
      await vi.waitFor(() => expect(reported).toHaveLength(1), 30_000);
      await Model.query('alter table away rename to fastr_mails');
      await running;
      expect([smtp.received.length, await stored(), await queuedJobs()]).toEqual([1, [], []]);
    });

    test('large mail goes two at a time, and small mail goes past it', { tags: 'slow' }, async () => {
      const app = await start({ WORK: 'yes' });
      const content = Buffer.alloc(9 * 1024 ** 2);
      const large = (_, number) =>
        queueMail({
          ...PLAIN,
          subject: 'Large',
          attachments: [{ name: 'a', content: content.fill(number) }],
        });
      // The transaction has the write lock, for which the others wait.
      await Promise.all([
        transaction(() => Model.query('delete from fastr_jobs').then(() => large(0, 3))),
        ...Array.from({ length: 3 }, large),
      ]);
      let answer;
      const answered = new Promise((resolve) => {
        answer = resolve;
      });
      smtp.hooks.DATA = ({ subject }) => (subject === 'Large' ? answered : undefined);
      await app.listen({ port: 0 });
      await vi.waitFor(() => expect(smtp.received).toHaveLength(2), 50_000);
      await queueMail(PLAIN);
      await vi.waitFor(async () => expect(await queuedJobs()).toHaveLength(4), 50_000);
      expect(smtp.received.map(({ subject }) => subject)).toEqual(['Large', 'Large', 'Hello']);
      answer();
      await vi.waitFor(async () => expect(await queuedJobs()).toEqual([]), 50_000);
      expect(
        smtp.received.flatMap(({ attachments }) => attachments.map((one) => one.content[0])).sort(),
      ).toEqual([0, 1, 2, 3]);
    });

    test('a drain waits for the answer to the final dot, and hangs up on a mail that it hands back', {
      tags: 'slow',
    }, async () => {
      const app = await start({ WORK: 'yes', DRAIN: '4s' });
      const [stuck, slow] = ['stuck@example.com', 'slow@example.com'];
      const answers = {};
      const held = (key) => new Promise((resolve) => Object.assign(answers, { [key]: resolve }));
      smtp.hooks = { RCPT: (to) => (to === stuck ? held(stuck) : undefined), DATA: () => held(slow) };
      for (const to of [stuck, slow]) await queueMail({ ...PLAIN, to });
      await app.listen({ port: 0 });
      await vi.waitFor(() => expect(Object.keys(answers)).toHaveLength(2), 30_000);
      const closing = app.close();
      answers[slow]();
      await closing;
      smtp.hooks = {};
      answers[stuck]();

      await boot({ DATABASE });
      expect(await queuedJobs()).toMatchObject([{ state: 'waiting', attempts: 0 }]);
      await runJobs();
      expect(deliveries()).toEqual([[slow], [stuck]]);
    });

    test('a worker with no NODE_ENV leaves real mail alone, and says so', { tags: 'slow' }, async () => {
      await start();
      await queueMail(PLAIN);
      const worker = spawnFastr(root, ['jobs', 'work'], { DATABASE, FASTR_SECRET: SECRET });
      await vi.waitFor(
        () => expect(worker.output()).toContain('To send it, set NODE_ENV=production'),
        50_000,
      );
      worker.child.kill();
      await worker.exited;
      expect(await queuedJobs()).toMatchObject([{ name: 'fastr/mail', state: 'waiting', attempts: 0 }]);
      await runJobs();
      expect(smtp.received).toHaveLength(1);
    });

    test.each([
      ['test', 'production', 'A test queued this mail'],
      ['production', 'test', 'this real mail is kept'],
    ])('mail from %s is kept, and not sent, in %s', async (from, to, message) => {
      const first = await start({ NODE_ENV: from });
      await queueMail(PLAIN);
      await first.close();
      await boot({ DATABASE, NODE_ENV: to });
      await expect(runJobs()).rejects.toThrow(message);
      expect([smtp.received, (await stored()).length]).toEqual([[], 1]);
    });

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

    test('format 2 opens', async () => {
      await start();
      await queueMail(PLAIN);
      const sealed =
        '2:v1.1Fh220xx10Q1CJ3xj_VE6TRVVjHu6LwcmBLFQ678tAs7paZFNxS71qrdxhDuflnoBQ66eKRDsXlnb4Jq2H_ikIfH_xNZ_0LpoY7Xu_DvBEs5qcoFW_LxqeFLnhcyyNeTHzKOXg9mgkiKN3hs_uP650_AN1amhoVqyskzYda2YNlMZ5XznudPkPHcnz3uqegkbxJ_qEFB0mXzRVCGccZEI4WPjltcy01ZdKaURQpc4STVO6HBwf4-r_3zhAEXxXv0dNFnGtMkE08b02HhllDL-Mf0nizAz8nUJEPUV2sZzaey4TgvPuEo6SqXtgdfKot8BB26B3mSrKSlP31hpnwkzyN01mXWtp1ymtDjcP3E1WWPF2JUyfBqoVxvgTOa1zpTOkZEVXZAdjnorzXAmwl60kRj8u-4x6khLA8eBGSANrVOiAWveP6rOxRP3x8S625wcPS-cn4C9YvoF22LyhksBl32cww4frUJRD4pzlCL79nbZwwqFWS4Kd3k9u8bwhw3qM2_SmkCyeOewdiJsOh26JcfU38nGTA8khdDTBkZQOUXqVP94WBlStbSS7zZ_5Js_v9aR01SDUGmwKRDoQ67DRWWAENL9yBSCYb1gBXPew6j4pmDGIa-4UpLcdOyBHreoPMd_uYbmnIkVGrOHEoCyuWvwD-yCoTFzVXpuQ0QY80dIrgCJxnzal3emdd2pK6n5-oFt0gRGxRE8Gq4kYKkIIhaLeOf2n-il9pqhv8PIBX5ZrNuHf7-raZoScL65CVmAmX-yBdHOBYzCpK2SwgaV52P4Wqbj0ATVRwt-W4Lhpp7JzgmVpLjoMP0tT-OWBS1PKK-5iVvFSLCiF1SpdbTKQI4107f9ZO-efkIxGC26FRghNJdRqUV1mvKVxS2CGDSwMqKy7ULK6p9sNsUdH4yBCsguNSzDJ-00SE';
      await Model.query('update fastr_jobs set argument = \'"sample"\'');
      await Model.query("update fastr_mails set mail_id = 'sample', sealed = ?, settled = ?", [
        sealed,
        '{"taken":[0],"refused":{}}',
      ]);
      await runJobs();
      expect(smtp.received).toMatchObject([
        {
          subject: 'Żółw',
          recipients: ['second@example.com'],
          attachments: [
            { content: Buffer.from([0, 10, 255]), related: true },
            { content: Buffer.from('a;ü') },
          ],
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
  });
}
