export const FILTERED = '[filtered]';

const SECRET_NAME =
  /passw|passphrase|secret|token|authorization|cookie|credential|(api|private|access)[-_]?key|^(pass|pwd|otp|cvv|cvc|_header|rawHeaders|rawBody)$/i;
const QUERY_PAIR = /([?&])([^=&?\s]{1,100})=([^&?\s]*)/g;
const URL_PASSWORD = /(:\/\/[^\s:/?#]{0,200}:)[^\s/?#]{1,2000}@/g;
const DEEPEST = 8;
const LONGEST_LIST = 100;

// An `import` of it would load all of undici.
const { IncomingMessage, ServerResponse } = process.getBuiltinModule('node:http');

export function isSecretName(name: string): boolean {
  return SECRET_NAME.test(name);
}

/** Hides the password and the values of secret params in any URL that `whole` holds. */
export function scrubText(whole: string): string {
  const text = whole.includes('@') ? whole.replace(URL_PASSWORD, `$1${FILTERED}@`) : whole;
  if (!text.includes('=')) return text;
  return text.replace(QUERY_PAIR, (pair, mark: string, name: string) =>
    isSecretName(name) ? `${mark}${name}=${FILTERED}` : pair,
  );
}

/** Reading a value can run the app's code: a getter, a `toJSON` or a proxy. */
export function orUnreadable(read: () => unknown): unknown {
  try {
    return read();
  } catch {
    return '[unreadable]';
  }
}

/** Copies `value` as the log does: as plain data, with no secrets, no circles and no great depth. */
export function filterSecrets(value: unknown): unknown {
  return scrub(value, []);
}

function scrub(value: unknown, ancestors: readonly object[]): unknown {
  return orUnreadable(() => copyOf(value, ancestors));
}

function copyOf(value: unknown, ancestors: readonly object[]): unknown {
  if (typeof value === 'string') return scrubText(value);
  if (typeof value === 'bigint' || typeof value === 'symbol') return value.toString();
  if (typeof value === 'function') return `[function ${value.name}]`;
  if (typeof value !== 'object' || value === null) return value;
  if (ancestors.includes(value)) return '[circular]';
  if (ancestors.length >= DEEPEST) return '[deeper]';
  if (ArrayBuffer.isView(value)) return `[${value.byteLength} bytes]`;

  const path = [...ancestors, value];
  const data = dataOf(value);
  if (Array.isArray(data)) {
    const shown = data.slice(0, LONGEST_LIST).map((item) => scrub(item, path));
    return data.length > LONGEST_LIST ? [...shown, `[${data.length - LONGEST_LIST} more]`] : shown;
  }
  if (typeof data !== 'object' || data === null) return scrub(data, path);
  return Object.fromEntries(
    Object.keys(data).map((name) => [name, isSecretName(name) ? FILTERED : scrub(fieldOf(data, name), path)]),
  );
}

const fieldOf = (value: object, name: string): unknown => orUnreadable(() => Reflect.get(value, name));

function dataOf(value: object): unknown {
  if (value instanceof Error) {
    const names = [...Object.keys(value), 'name', 'message', 'stack', 'cause', 'errors'];
    return Object.fromEntries(names.map((name) => [name, fieldOf(value, name)]));
  }
  if (value instanceof IncomingMessage)
    return { method: value.method, url: value.url, headers: value.headers };
  if (value instanceof ServerResponse) return { status: value.statusCode };
  if (value instanceof Map) return Object.fromEntries(value);
  if (value instanceof Set) return [...value];
  return 'toJSON' in value && typeof value.toJSON === 'function' ? value.toJSON() : value;
}
