import { domainToASCII } from 'node:url';
import { z } from 'zod';

export const email = z
  .string('Enter an email address.')
  .trim()
  .toLowerCase()
  // Some browsers send bücher.example as xn--bcher-kva.example, and others as it was typed.
  .overwrite((text) =>
    text.replace(/(?<=@)(?=.{0,253}\P{ASCII})[\p{L}\p{M}\d.-]{1,253}$/u, (domain) => domainToASCII(domain)),
  )
  .max(254, 'Use at most 254 characters.')
  .regex(
    /^(?=[^@]{1,64}@)[\w!#$%&'*+/=?^`{|}~.-]+@[A-Za-z\d-]+(\.[A-Za-z\d-]+)+$/,
    'Enter an address such as name@example.com.',
  );

// Any text will do, and spaces count. An emoji is one character.
const newPassword = z
  .string('Enter a password.')
  .refine((text) => [...text.slice(0, 16)].length >= 8, 'Use at least 8 characters.')
  .max(1024, 'Use a shorter password.')
  .meta({ minLength: 8 });

const password = z.string('Enter your password.').min(1, 'Enter your password.');

export const signupSchema = z.object({ email, password: newPassword });
export const loginSchema = z.object({ email, password });
export const confirmSchema = z.object({ password });
export const forgotSchema = z.object({ email });
export const resetSchema = z.object({ password: newPassword });
export const changePasswordSchema = z.object({ password: newPassword, currentPassword: password });
export const changeEmailSchema = z.object({ email, currentPassword: password });
export const deleteAccountSchema = z.object({ currentPassword: password });

const token = z.string('Give the token of the mailed link.');

export const confirmWithTokenSchema = confirmSchema.extend({ token });
export const resetWithTokenSchema = resetSchema.extend({ token });
export const loginParams = z.object({ id: z.coerce.number().int() });

export const tokenJson = z.object({ token: z.string() }).meta({ id: 'Credentials' });

const loginJson = z.object({
  id: z.int(),
  ip: z.string(),
  userAgent: z.string(),
  createdAt: z.iso.datetime(),
  isCurrent: z.boolean(),
});

export const accountJson = z
  .object({ id: z.int(), email: z.string(), logins: z.array(loginJson) })
  .meta({ id: 'AccountDetails' });
