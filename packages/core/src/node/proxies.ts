import type { IncomingMessage } from 'node:http';
import type proxyAddr from 'proxy-addr';
import { badValue, lazy } from '#common';

const addresses = lazy<typeof proxyAddr>('proxy-addr');

/** The proxies whose `X-Forwarded-*` headers count. */
export class Proxies {
  readonly #trusts: ((address: string, hop: number) => boolean) | undefined;

  constructor(trusted: readonly string[]) {
    try {
      // The library would read a count of hops, such as 1, as the address 0.0.0.1.
      if (trusted.some((entry) => /^\d+$/.test(entry))) throw new RangeError('A number is no address.');
      this.#trusts = trusted.length > 0 ? addresses().compile([...trusted]) : undefined;
    } catch {
      throw badValue(
        'config.trustProxy (TRUST_PROXY)',
        trusted,
        "addresses or ranges, such as ['loopback', '10.0.0.0/8']",
      );
    }
  }

  /** The nearest address that is not a trusted proxy. */
  clientOf(req: IncomingMessage): string {
    const address = this.#trusts ? addresses()(req, this.#trusts) : req.socket.remoteAddress;
    // Some load balancers add the client's port.
    return (address ?? '')
      .replace(/^([\d.]+):\d+$|^\[(.+)\](?::\d+)?$/, '$1$2')
      .replace(/^::ffff:(?=\d+\.)/, '');
  }

  /** What the outermost trusted proxy put in a header. Entries before that one are the client's own. */
  forwarded(req: IncomingMessage, name: 'x-forwarded-proto' | 'x-forwarded-host'): string | undefined {
    const header = req.headers[name];
    if (typeof header !== 'string' || !this.#trusts?.(req.socket.remoteAddress ?? '', 0)) return undefined;
    const hops = Math.max(1, addresses().all(req, this.#trusts).length - 1);
    return header.split(',').slice(-hops)[0]?.trim().toLowerCase() || undefined;
  }
}
