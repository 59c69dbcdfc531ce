import { hashPassword } from 'fastr/auth';
import User from '../../app/models/user.ts';

export const PASSWORD = 'a password for tests';

let made = 0;
let passwordHash: Promise<string> | undefined;

/** Saves a confirmed user whose password is `PASSWORD`, with `values` in place of the defaults. */
export async function createUser(values: Partial<User> = {}) {
  // Hashing is slow on purpose, so it is done once.
  passwordHash ??= hashPassword(PASSWORD);
  return User.create({
    email: `user${++made}@example.com`,
    passwordHash: await passwordHash,
    confirmedAt: new Date(),
    ...values,
  });
}
