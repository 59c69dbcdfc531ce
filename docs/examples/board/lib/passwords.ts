import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';

// 32 MiB a hash. A stored hash starts with its version, so that a later one can cost more.
const COST = { N: 2 ** 15, r: 8, p: 3, maxmem: 64 * 1024 * 1024 };

function derive(password: string, salt: string) {
  return new Promise<Buffer>((resolve, reject) => {
    // Keyboards differ in how they spell an accented letter.
    scrypt(password.normalize('NFKC'), salt, 32, COST, (error, key) =>
      error ? reject(error) : resolve(key),
    );
  });
}

export async function hashPassword(password: string) {
  const salt = randomBytes(16).toString('hex');
  return `v1.${salt}.${(await derive(password, salt)).toString('hex')}`;
}

/** Takes as long with no hash, so that its timing does not tell who has an account. */
export async function isPassword(password: string, hash = '') {
  const [, salt = '', key] = hash.split('.');
  const derived = await derive(password, salt);
  return key !== undefined && timingSafeEqual(derived, Buffer.from(key, 'hex'));
}
