// What a request may set. Anything else in it is dropped.
import { z } from 'zod';
import * as field from '../lib/fields.ts';

const password = z.string('Fill this in.').max(1000, 'Use at most 1,000 characters.');

export const userSchema = z.object({
  name: field.text(60),
  email: field.email(),
  password: password.min(10, 'Use at least 10 characters.'),
});

export const loginSchema = z.object({ email: field.email(), password });

export const roomSchema = z.object({ name: field.text(60), topic: field.optional(field.text(255)) });

export const membershipSchema = z.object({ email: field.email() });

export const messageSchema = z
  .object({ body: field.optional(field.text(4000)), file: field.file(10).optional() })
  .refine(({ body, file }) => body || file, { path: ['body'], error: 'Write something, or attach a file.' });

export const searchSchema = z.object({ q: field.optional(field.text(200)) });
