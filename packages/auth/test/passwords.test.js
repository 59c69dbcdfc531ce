import { scryptSync } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import fc from 'fast-check';
import { log } from 'fastr';
import { hashPassword, needsRehash, verifyPassword } from 'fastr/auth';
import { expect, onTestFinished, test, vi } from 'vitest';

// Never regenerate this.
const FORMAT_1 =
  '$scrypt$v=1$ln=14,r=8,p=5$1LCzO64nMR1mQ4gUlhVwiQ$3czpvqKEiY/uhZXrXtyo1yRf82W/G+18zRYH/HHO4hM';

const unpadded = (bytes) => bytes.toString('base64').replaceAll('=', '');

/** A hash with costs so low that thousands can be checked. */
function cheapHash(password) {
  const salt = Buffer.alloc(16, 7);
  const key = scryptSync(password.normalize('NFKC'), salt, 32, { N: 4, r: 1, p: 1 });
  return `$scrypt$v=1$ln=2,r=1,p=1$${unpadded(salt)}$${unpadded(key)}`;
}

function warnings() {
  const warn = vi.spyOn(log, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  return warn.mock.calls;
}

test('a hash opens with its password alone, and is salted', async () => {
  const long = `${'🔑'.repeat(127)}a`;
  const [hash, again] = await Promise.all([hashPassword(long), hashPassword(long)]);
  expect(hash).not.toBe(again);
  expect(needsRehash(hash)).toBe(false);
  const tries = [long, `${long.slice(0, -1)}A`, `${long} `].map((text) => verifyPassword(text, hash));
  expect(await Promise.all(tries)).toEqual([true, false, false]);
});

test("another program's scrypt hash opens once it is written in this format, with its longer salt", async () => {
  const salt = Buffer.alloc(64, 9);
  const key = scryptSync('moved', salt, 32, { N: 4, r: 1, p: 1 });
  const hash = `$scrypt$v=1$ln=2,r=1,p=1$${unpadded(salt)}$${unpadded(key)}`;

  expect([await verifyPassword('moved', hash), await verifyPassword('other', hash)]).toEqual([true, false]);
});

test('a hash of format 1 opens, however its letters are composed', async () => {
  expect(await verifyPassword('Grüße aus Köln', FORMAT_1)).toBe(true);
  expect(await verifyPassword('Grüße aus Köln'.normalize('NFD'), FORMAT_1)).toBe(true);
});

test('a hash with lower costs opens, and needs a rehash', async () => {
  expect(await verifyPassword('old', cheapHash('old'))).toBe(true);
  expect([cheapHash('old'), '$2b$12$of.another.program'].map(needsRehash)).toEqual([true, true]);
});

test('a hash with any character changed or cut never opens with another password', async () => {
  warnings();
  const hash = cheapHash('right');
  const edit = fc.tuple(fc.nat(hash.length - 1), fc.constantFrom('', '$', '0', '1', 'A', ',', '\n'));
  const property = fc.asyncProperty(edit, fc.boolean(), async ([at, text], isCut) => {
    const changed = hash.slice(0, at) + text + (isCut ? '' : hash.slice(at + 1));
    expect(await verifyPassword('wrong', changed)).toBe(false);
  });
  await fc.assert(property, { seed: 18, numRuns: 20 });
});

test('a missing hash is false', async () => {
  expect(await Promise.all([verifyPassword('', undefined), verifyPassword('x', null)])).toEqual([
    false,
    false,
  ]);
});

test("another program's hash, or a password in its place, is false, with a warning that does not repeat it", async () => {
  const warned = warnings();
  expect(await verifyPassword('x', '$2b$12$hunter2')).toBe(false);
  expect(await verifyPassword(FORMAT_1, 'hunter2')).toBe(false);
  const warning = [
    expect.stringMatching(/^(?!.*hunter2).*password first/),
    { code: 'FASTR_BAD_PASSWORD_HASH' },
  ];
  expect(warned).toEqual([warning, warning]);
});

test('what is no password is refused, and not repeated', async () => {
  await expect(hashPassword(['hunter2'])).rejects.toThrow(/^(?!.*hunter2).*must be a string/);
  await expect(hashPassword('x'.repeat(4097))).rejects.toMatchObject({ status: 422 });
  expect(await verifyPassword('x'.repeat(4097), FORMAT_1)).toBe(false);
});

test('past 100 that wait the rest get a 503, and then the queue works again', async () => {
  const hash = cheapHash('x');
  const outcomes = await Promise.all(
    Array.from({ length: 110 }, () => verifyPassword('x', hash).catch(({ status }) => status)),
  );
  expect(outcomes).toEqual([...Array(102).fill(true), ...Array(8).fill(503)]);
  expect(await verifyPassword('x', hash)).toBe(true);
});

test('a file is read ahead of the hashes that wait', async () => {
  let hashed = 0;
  const hashes = Array.from({ length: 10 }, () => hashPassword('x').then(() => hashed++));
  await readFile(new URL(import.meta.url));
  // With all four threads hashing, the read would start only after the seventh.
  expect(hashed).toBeLessThan(7);
  await Promise.all(hashes);
});
