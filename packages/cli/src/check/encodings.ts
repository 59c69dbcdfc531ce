import { join } from 'node:path';
import type { Boot } from '#boot';
import { checkUtf8 } from '#loader';
import { type Mistake, mistakeOf } from './mistake.ts';

/** `.env` and the views that are not UTF-8, of which a running app may only warn. */
export function checkEncodings({ config: { root }, runtime }: Boot): Mistake[] {
  const problems: unknown[] = [];
  for (const file of [join(root, '.env'), ...runtime.site.views.all.map((view) => view.file)]) {
    try {
      checkUtf8(root, file, (problem) => problems.push(problem));
    } catch (error) {
      problems.push(error);
    }
  }
  return problems.map((problem) => mistakeOf(problem, root));
}
