import { isIP } from 'node:net';
import { connect, type TLSSocket } from 'node:tls';
import { AbstractConnector, type RedisOptions } from 'ioredis';

/** ioredis's own connector listens for one error of its socket, and one that is closed during its handshake has several. */
export class TlsConnector extends AbstractConnector {
  readonly #options: RedisOptions;

  constructor(options: unknown) {
    super((options as RedisOptions).disconnectTimeout as number);
    this.#options = options as RedisOptions;
  }

  async connect(): Promise<TLSSocket> {
    const { host = '', port, family } = this.#options;
    // Hosted servers choose their certificate by the server name, which may not be an address.
    const options = { host, port, family, servername: isIP(host) ? undefined : host };
    const socket = connect(options).on('error', () => {});
    this.stream = socket.once('error', (error) => {
      this.firstError = error;
    });
    return socket;
  }
}
