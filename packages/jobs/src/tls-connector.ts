import { type ConnectionOptions, connect, type TLSSocket } from 'node:tls';
import { AbstractConnector, type RedisOptions } from 'ioredis';

/** ioredis's own connector listens for one error of its socket, and one that is closed during its handshake has several. */
export class TlsConnector extends AbstractConnector {
  readonly #options: RedisOptions;

  constructor(options: unknown) {
    super((options as RedisOptions).disconnectTimeout as number);
    this.#options = options as RedisOptions;
  }

  async connect(): Promise<TLSSocket> {
    const { host, port, family, tls } = this.#options;
    const options = { host, port, family, ...(tls as ConnectionOptions) };
    const socket = connect(options).on('error', () => {});
    this.stream = socket.once('error', (error) => {
      this.firstError = error;
    });
    return socket;
  }
}
