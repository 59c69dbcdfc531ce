// What the `operation` lines of every API scaffold share.
import { z } from 'zod';

export const idParams = z.object({ id: z.coerce.number().int() });

/** It refuses nothing, since `paginate` takes the nearest page. */
export const pageQuery = z.object({
  page: z.coerce.number().int().min(1).catch(1).optional().describe('Past the end, it gives the last page.'),
});

/** What `paginate` gives. */
export function pageOf<T extends z.ZodType>(record: T) {
  return z.object({ records: z.array(record), page: z.int(), pages: z.int(), total: z.int() });
}
