import type { App, HttpRequest } from 'fastr';
import ipaddr from 'ipaddr.js';

const warned = new WeakSet<App>();

/** The client's address. An IPv6 one counts by its /64, since one home or phone has all of those. */
export function clientOf(request: HttpRequest): string {
  const { ip } = request;
  if (request.headers['x-forwarded-for'] !== undefined) warnOfProxy(request);
  if (!ipaddr.isValid(ip)) return ip;
  const address = ipaddr.process(ip);
  if (!(address instanceof ipaddr.IPv6)) return address.toString();
  return `${new ipaddr.IPv6([...address.parts.slice(0, 4), 0, 0, 0, 0])}/64`;
}

function warnOfProxy({ app, ip, raw }: HttpRequest): void {
  const isPeer = raw.req.socket.remoteAddress?.replace(/^::ffff:/, '') === ip;
  // A trusted proxy may have a client on its own machine.
  const isNamed = String(raw.req.headers['x-forwarded-for']).trim() === ip;
  if (!isPeer || isNamed || warned.has(app)) return;
  warned.add(app);
  app.log.warn(
    `A request from ${ip} has X-Forwarded-For, which was not believed. If that is your proxy, rate limits take all its clients for one: add it to config.trustProxy.`,
  );
}
