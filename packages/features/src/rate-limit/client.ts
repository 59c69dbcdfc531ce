import type { App, HttpRequest } from 'fastr';
import ipaddr from 'ipaddr.js';

const PROXY_HEADERS = ['x-forwarded-for', 'x-forwarded-proto', 'x-forwarded-host', 'x-real-ip', 'forwarded'];

const warned = new WeakSet<App>();

/** The client's address. An IPv6 one counts by its /64, since one home or phone has all of those. */
export function clientOf(request: HttpRequest): string {
  const { ip } = request;
  if (!warned.has(request.app)) warnOfProxy(request);
  if (!ipaddr.isValid(ip)) return ip;
  const address = ipaddr.process(ip);
  if (!(address instanceof ipaddr.IPv6)) return address.toString();
  return `${new ipaddr.IPv6([...address.parts.slice(0, 4), 0, 0, 0, 0])}/64`;
}

function warnOfProxy({ app, ip, headers, raw }: HttpRequest): void {
  const header = PROXY_HEADERS.find((name) => headers[name] !== undefined);
  if (!header || raw.req.socket.remoteAddress?.replace(/^::ffff:/, '') !== ip) return;
  // A trusted proxy may have a client on its own machine.
  if (String(headers['x-forwarded-for']).trim() === ip) return;
  warned.add(app);
  app.log.warn(
    `A request from ${ip} has the header ${header}. If that is your proxy, rate limits take all its clients for one: have it send X-Forwarded-For, and add it to config.trustProxy.`,
  );
}
