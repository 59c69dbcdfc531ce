import { createCipheriv, createDecipheriv, createHmac, hkdfSync } from 'node:crypto';
import { badValue, checkOptions, type Duration, FastrError, toMilliseconds } from '#common';
import { fewRandomBytes } from './random.ts';

// Format 1 is "v1." and then, in base64url: 16 bytes of salt, a 12-byte nonce, the JSON encrypted with
// AES-256-GCM, and its 16-byte tag. Users store these, so a new format needs a new prefix.
const LASTING = 'v1.';
// Format 2 is the same, but its JSON is [expiry in ms since 1970, value]. Its prefix is authenticated too, or
// changing that would make the value last for good.
const EXPIRING = 'v2.';
const SALT_END = 16;
const NONCE_END = SALT_END + 12;
const TAG_BYTES = 16;
// In characters of sealed text: about 10,000 small sessions, in at most 10 MB.
const MOST_REMEMBERED = 3_000_000;
const ENTRY_OVERHEAD = 100;

export interface SealOptions {
  /** Default: never. */
  expiresIn?: Duration | undefined;
}

/** Encrypts and authenticates JSON values. The first secret seals, and every secret opens. */
export class Sealer {
  readonly #masterKeys: Buffer[];
  readonly #opened = new Map<string, { readonly purpose: string; readonly json: string }>();
  #openedLength = 0;

  constructor(secrets: readonly string[]) {
    this.#masterKeys = secrets.map((secret) =>
      Buffer.from(hkdfSync('sha256', secret, '', 'fastr seal v1', 32)),
    );
  }

  seal(value: unknown, purpose: string, options: SealOptions = {}): string {
    checkPurpose(purpose);
    checkOptions('seal', options, ['expiresIn']);
    const json = JSON.stringify(value);
    if (json === undefined) throw badValue('A sealed value', value, 'something that JSON can hold');
    const { expiresIn } = options;
    if (expiresIn === undefined) return this.#encrypt(LASTING, json, purpose);
    return this.#encrypt(
      EXPIRING,
      `[${Date.now() + toMilliseconds(expiresIn, 'expiresIn')},${json}]`,
      purpose,
    );
  }

  /** A server has checked this at its boot. A console or a command may never need a secret. */
  #keys(): Buffer[] {
    if (this.#masterKeys.length > 0) return this.#masterKeys;
    throw new FastrError(
      'FASTR_NO_SECRET',
      'FASTR_SECRET is not set, so nothing can be sealed or opened.',
      "Set it in the environment or in .env, to the server's.",
    );
  }

  #encrypt(prefix: string, json: string, purpose: string): string {
    const head = fewRandomBytes(NONCE_END);
    const key = keyFor(this.#keys()[0] as Buffer, head, purpose);
    const cipher = createCipheriv('aes-256-gcm', key, head.subarray(SALT_END));
    if (prefix !== LASTING) cipher.setAAD(Buffer.from(prefix));
    const sealed = Buffer.concat([head, cipher.update(json, 'utf8'), cipher.final(), cipher.getAuthTag()]);
    return prefix + sealed.toString('base64url');
  }

  unseal(text: unknown, purpose: string): unknown {
    checkPurpose(purpose);
    const json = typeof text === 'string' ? this.#open(text, purpose) : undefined;
    if (json === undefined) return undefined;
    if ((text as string).startsWith(LASTING)) return JSON.parse(json);
    const [expiry, value] = JSON.parse(json) as [number, unknown];
    return Date.now() < expiry ? value : undefined;
  }

  /**
   * The JSON of a value with no expiry that comes with request after request. It is remembered as text, so callers
   * share no objects, and by this sealer, so it lasts no longer than the secrets.
   */
  jsonIn(text: string, purpose: string): string | undefined {
    const known = this.#opened.get(text);
    if (known?.purpose === purpose) return known.json;
    const json = text.startsWith(LASTING) ? this.#open(text, purpose) : undefined;
    if (json === undefined) return undefined;
    this.#openedLength += text.length + ENTRY_OVERHEAD;
    if (this.#openedLength > MOST_REMEMBERED) {
      this.#opened.clear();
      this.#openedLength = text.length + ENTRY_OVERHEAD;
    }
    // A copy, since `text` may be a slice that keeps a whole header alive.
    this.#opened.set(Buffer.from(text).toString(), { purpose, json });
    return json;
  }

  #open(text: string, purpose: string): string | undefined {
    const prefix = text.slice(0, LASTING.length);
    if (prefix !== LASTING && prefix !== EXPIRING) return undefined;
    const sealed = Buffer.from(text.slice(prefix.length), 'base64url');
    // Node's decoder skips stray characters and spare bits, which would give one value many spellings.
    const isCanonical = prefix + sealed.toString('base64url') === text;
    if (!isCanonical || sealed.length <= NONCE_END + TAG_BYTES) return undefined;

    for (const masterKey of this.#keys()) {
      const json = decrypt(keyFor(masterKey, sealed, purpose), prefix, sealed);
      if (json !== undefined) return json;
    }
    return undefined;
  }
}

/** A key for each value lifts GCM's limit on random nonces, and ties the value to its purpose. */
function keyFor(masterKey: Buffer, sealed: Buffer, purpose: string): Buffer {
  return createHmac('sha256', masterKey).update(sealed.subarray(0, SALT_END)).update(purpose).digest();
}

function decrypt(key: Buffer, prefix: string, sealed: Buffer): string | undefined {
  const nonce = sealed.subarray(SALT_END, NONCE_END);
  const decipher = createDecipheriv('aes-256-gcm', key, nonce, { authTagLength: TAG_BYTES });
  if (prefix !== LASTING) decipher.setAAD(Buffer.from(prefix));
  decipher.setAuthTag(sealed.subarray(-TAG_BYTES));
  const unverified = decipher.update(sealed.subarray(NONCE_END, -TAG_BYTES));
  try {
    return Buffer.concat([unverified, decipher.final()]).toString();
  } catch {
    return undefined;
  }
}

function checkPurpose(purpose: unknown): void {
  if (typeof purpose !== 'string' || purpose === '') {
    throw badValue("A sealed value's purpose", purpose, "a name such as 'password-reset'");
  }
}
