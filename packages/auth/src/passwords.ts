import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { FastrError, HttpError, log } from 'fastr';
import { inTurn } from './queue.ts';

interface Costs {
  /** The base-2 logarithm of scrypt's N. */
  readonly ln: number;
  readonly r: number;
  readonly p: number;
}

interface Hash extends Costs {
  readonly salt: Buffer;
  readonly key: Buffer;
}

// Of the settings that OWASP ranks alike, this needs the least memory, 8 MiB. Each of Node's four threads keeps that much.
const COSTS: Costs = { ln: 13, r: 8, p: 10 };
const SALT_BYTES = 16;
const KEY_BYTES = 32;
const MOST_MEMORY = 256 * 1024 * 1024;
const LONGEST_PASSWORD = 4096;

// The PHC string format, with a version of Fastr's own for how text becomes bytes.
// A salt may have 16 to 64 bytes, so that a migration can rewrite another program's scrypt hashes into it.
const FORMAT =
  /^\$scrypt\$v=1\$ln=([1-9]\d?),r=([1-9]\d?),p=([1-9]\d?)\$([A-Za-z\d+/]{22,86})\$([A-Za-z\d+/]{43})$/;
const NO_ACCOUNT: Hash = { ...COSTS, salt: Buffer.alloc(SALT_BYTES), key: Buffer.alloc(KEY_BYTES) };

/**
 * A salted hash to store, which names its algorithm and costs.
 *
 * @example
 * await User.create({ email, passwordHash: await hashPassword(password) });
 */
export async function hashPassword(password: string): Promise<string> {
  if (isTooLong(password))
    throw new HttpError(422, `Use a password of at most ${LONGEST_PASSWORD} characters.`);
  const salt = randomBytes(SALT_BYTES);
  const key = await derive(password, salt, COSTS);
  return `$scrypt$v=1$ln=${COSTS.ln},r=${COSTS.r},p=${COSTS.p}$${unpadded(salt)}$${unpadded(key)}`;
}

/**
 * Whether `hash` was made of `password`. With no hash, or another program's, it is false after the same work, so that
 * its answer does not tell whether an account exists.
 *
 * @example
 * const isRight = await verifyPassword(password, user?.passwordHash);
 */
export async function verifyPassword(password: string, hash: string | null | undefined): Promise<boolean> {
  if (isTooLong(password)) return false;
  const stored = parse(hash ?? '') ?? NO_ACCOUNT;
  if (hash && stored === NO_ACCOUNT) {
    log.warn(
      "verifyPassword() was given a hash that hashPassword() did not make, so it is false. Give the password first and the hash second. Check another program's hashes with its own library.",
      { code: 'FASTR_BAD_PASSWORD_HASH' },
    );
  }
  return timingSafeEqual(await derive(password, stored.salt, stored), stored.key) && stored !== NO_ACCOUNT;
}

/** Whether `hashPassword` now makes another kind of hash. If so, store a new one at the next login. */
export function needsRehash(hash: string): boolean {
  const stored = parse(hash);
  return !stored || stored.ln < COSTS.ln || stored.r < COSTS.r || stored.p < COSTS.p;
}

function derive(password: string, salt: Buffer, { ln, r, p }: Costs): Promise<Buffer> {
  const options = { N: 2 ** ln, r, p, maxmem: MOST_MEMORY };
  return inTurn(
    () =>
      new Promise((resolve, reject) => {
        // Keyboards differ in how they compose a letter such as é.
        scrypt(password.normalize('NFKC'), salt, KEY_BYTES, options, (error, key) =>
          error ? reject(error) : resolve(key),
        );
      }),
  );
}

function parse(hash: string): Hash | undefined {
  const [, ln, r, p, salt, key] = FORMAT.exec(hash) ?? [];
  if (!salt || !key) return undefined;
  const costs = { ln: Number(ln), r: Number(r), p: Number(p) };
  return { ...costs, salt: Buffer.from(salt, 'base64'), key: Buffer.from(key, 'base64') };
}

function isTooLong(password: unknown): boolean {
  if (typeof password === 'string') return password.length > LONGEST_PASSWORD;
  throw new FastrError(
    'FASTR_BAD_VALUE',
    `A password must be a string, and this is of the type ${typeof password}.`,
    'Read it with validate() or param().',
  );
}

const unpadded = (bytes: Buffer): string => bytes.toString('base64').replaceAll('=', '');
