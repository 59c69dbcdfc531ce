export type Failure = NodeJS.ErrnoException & { command?: { name: string } };

const adviceFor = (plugin: string): [RegExp, string][] => [
  [/^select /, 'Put a database that this server has in the URL. In cluster mode there is only 0.'],
  [
    /ALTNAME/,
    `Use the certificate's host name in the URL, or give it as ${plugin}({ tls: { servername } }).`,
  ],
  [
    /SELF_SIGNED|UNABLE_TO_(VERIFY|GET_ISSUER)/,
    `For a private certificate, give ${plugin}({ tls: { ca } }).`,
  ],
  [/NOPERM|ACL|can't (run|access|publish)/, "Allow that in the ACL of the URL's user."],
  [/ MOVED /, 'This node does not hold the history. Use an endpoint that serves every slot.'],
];

/** The cause, and the fix where one is known. */
export function explain({ message, code, command }: Failure, plugin = 'redis'): string {
  const advice = adviceFor(plugin).find(([sign]) => sign.test(`${command?.name} ${code} ${message}`))?.[1];
  const cause = `${(message || `${code}`).replace(/ script: \w+, on @.*|\.$/, '')}.`;
  return advice ? `${cause} ${advice}` : cause;
}

/** What ioredis says of a command that found no connection, as after a refused handshake. It hides the cause. */
export function isOfflineError({ message }: Failure): boolean {
  return message.includes('enableOfflineQueue');
}
