// What the API gives. The tests fail until a new column is either here or in its model's `hidden`.
import { z } from 'zod';

const record = z.object({ id: z.int(), createdAt: z.iso.datetime(), updatedAt: z.iso.datetime() });

export const roomJson = record
  .extend({ name: z.string(), topic: z.string().nullable(), ownerId: z.int(), membershipsCount: z.int() })
  .meta({ id: 'Room' });

export const messageJson = record
  .extend({
    roomId: z.int(),
    author: record.extend({ name: z.string() }).nullable(),
    body: z.string(),
    fileName: z.string().nullable(),
  })
  .meta({ id: 'Message' });

export const pageOf = (item: z.ZodType) => z.object({ records: z.array(item), next: z.string().nullable() });
