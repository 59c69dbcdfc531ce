import { once } from 'node:events';
import { buffer } from 'node:stream/consumers';
import { simpleParser } from 'mailparser';
import { SMTPServer } from 'smtp-server';
import { atEnd } from './app.js';
import { freePort } from './programs.js';

/**
 * A mail server on loopback. `refuse` maps a recipient, or `DATA`, to the code that it is refused with.
 * `hooks.RCPT(address, envelope)` and `hooks.DATA(mail)` are awaited before the answer, and may give such a code.
 */
export async function startSmtp(options = {}) {
  const state = { port: await freePort(), received: [], logins: [], refuse: {}, hooks: {} };
  const refusal = (key, responseCode = state.refuse[key]) =>
    responseCode && Object.assign(new Error('No'), { responseCode });
  let server;
  state.start = async () => {
    server = new SMTPServer({
      authOptional: true,
      allowInsecureAuth: true,
      disableReverseLookup: true,
      closeTimeout: 100,
      onAuth: ({ password }, _, done) =>
        state.logins.push(password) && done(refusal('AUTH'), { user: 'shop' }),
      onRcptTo: async ({ address }, { envelope }, done) =>
        done(refusal(address, await state.hooks.RCPT?.(address, envelope))),
      async onData(stream, { envelope }, done) {
        const recipients = envelope.rcptTo.map(({ address }) => address);
        const raw = await buffer(stream);
        const mail = { ...(await simpleParser(raw, { keepCidLinks: true })), recipients, raw };
        if (!state.refuse.DATA) state.received.push(mail);
        done(refusal('DATA', await state.hooks.DATA?.(mail)));
      },
      ...options,
    }).on('error', () => {});
    await once(server.listen(state.port, '127.0.0.1'), 'listening');
  };
  state.stop = () => new Promise((resolve) => server.close(resolve));
  await state.start();
  atEnd(state.stop);
  return state;
}
