import type { Client } from 'pg';

const BOUND = 'SCRAM-SHA-256-PLUS';

/**
 * Connects only to a server that proves that it knows the password and holds the other end of this TLS session.
 * `pg` merely prefers that, and would hand the password to any server that asked for it in another way.
 */
export async function connectBound(client: Client): Promise<void> {
  const { connection } = client;
  const refusal = new Error('The server offers no channel binding');
  // Before `pg`'s own listeners, which then have no socket to answer on.
  const refuse = (): unknown => connection.stream.destroy(refusal);
  let isBound = false;
  connection.on('authenticationCleartextPassword', refuse).on('authenticationMD5Password', refuse);
  connection.on('authenticationSASL', ({ mechanisms }) => mechanisms.includes(BOUND) || refuse());
  // `pg` goes on to check the server's proof.
  connection.on('authenticationSASLFinal', () => {
    isBound = Reflect.get(client, 'saslSession')?.mechanism === BOUND;
  });
  await client.connect();
  if (!isBound) throw refusal;
}
