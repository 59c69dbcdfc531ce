import { FastrError } from '#common';
import { currentExchange, type ExchangeHost } from './exchange.ts';

let hosts: ExchangeHost[] = [];

export function shareHost(host: ExchangeHost): void {
  hosts = [...hosts.filter(({ draining }) => !draining), host];
}

/** The app of the current request, or else the one that booted last and is still open. `caller` is for the error. */
export function currentHost<Parts>(caller: string): ExchangeHost & Parts {
  const host = currentExchange()?.host ?? hosts.findLast(({ draining }) => !draining) ?? hosts.at(-1);
  if (host) return host as ExchangeHost & Parts;
  throw new FastrError(
    'FASTR_NOT_BOOTED',
    `${caller} was called where no app has booted, such as in a task or in init.ts.`,
    'Call it from the app, with the result of the task; in a script, call createApp() first.',
  );
}
