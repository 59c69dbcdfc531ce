import type { Boot } from '#boot';
import { checkUtf8 } from '#loader';
import { type Mistake, mistakeOf } from './mistake.ts';

/** The views that are not UTF-8, which a running app finds only when it renders them. */
export function checkEncodings({ config: { root }, runtime }: Boot): Mistake[] {
  const problems: unknown[] = [];
  for (const file of runtime.loaded.views.all.map((view) => view.file)) {
    try {
      checkUtf8(root, file);
    } catch (error) {
      problems.push(error);
    }
  }
  return problems.map((problem) => mistakeOf(problem, root));
}
