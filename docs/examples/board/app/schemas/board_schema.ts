// What a request may set. Anything else in it is dropped.
import { z } from 'zod';
import * as field from '../../lib/fields.ts';
import { email } from './auth_schema.ts';

export const profileSchema = z.object({ name: field.text(60), wantsDigest: z.stringbool().default(false) });

export const roomSchema = z.object({ name: field.text(60), topic: field.optional(field.text(255)) });

export const invitationSchema = z.object({ email });

export const messageSchema = z
  .object({ body: field.optional(field.text(4000)), file: field.file(10).optional() })
  .refine(({ body, file }) => body || file, { path: ['body'], error: 'Write something, or attach a file.' });

export const pageSchema = z.object({
  after: z.string().optional().describe('The `next` of the page before.'),
});

export const searchSchema = pageSchema.extend({ q: field.optional(field.text(200)) });
