/** What the hooks can be told. A message travels as a specifier, the one synchronous way into their thread. */
export type Message =
  | { root: string; isReloadable: boolean }
  | { expire: readonly string[] }
  | { list: true }
  | { snapshot: true };

export const MESSAGE_SCHEME = 'fastr-hooks:';

export function packMessage(value: Message | unknown[]): string {
  return MESSAGE_SCHEME + encodeURIComponent(JSON.stringify(value));
}

export function unpackMessage(url: string): unknown {
  return JSON.parse(decodeURIComponent(url.slice(MESSAGE_SCHEME.length)));
}
