import { once } from 'node:events';
import { simpleParser } from 'mailparser';
import { SMTPServer } from 'smtp-server';
import { atEnd } from './app.js';
import { freePort } from './programs.js';

/** A mail server on loopback. `refuse` maps a recipient, or `DATA`, to the code that it is refused with. */
export async function startSmtp(options = {}) {
  const state = { port: await freePort(), received: [], logins: [], refuse: {} };
  const refusal = (key) =>
    state.refuse[key] && Object.assign(new Error('No'), { responseCode: state.refuse[key] });
  let server;
  state.start = async () => {
    server = new SMTPServer({
      authOptional: true,
      allowInsecureAuth: true,
      disableReverseLookup: true,
      closeTimeout: 100,
      onAuth: ({ password }, _, done) =>
        state.logins.push(password) && done(refusal('AUTH'), { user: 'shop' }),
      onRcptTo: ({ address }, _, done) => done(refusal(address)),
      async onData(stream, { envelope }, done) {
        const recipients = envelope.rcptTo.map(({ address }) => address);
        const parsed = await simpleParser(stream);
        if (!state.refuse.DATA) state.received.push({ ...parsed, recipients });
        done(refusal('DATA'));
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
