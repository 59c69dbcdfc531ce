import type { Guards } from './guards.ts';
import type { Place } from './mistake.ts';
import type { ViewCode } from './view-code.ts';

/** A view as one chain of calls renders it. */
export interface Rendering {
  readonly id: number;
  readonly view: ViewCode;
  /** The calls that lead to it, the nearest first. */
  readonly callers: readonly Place[];
  /** The views that those calls are in. */
  readonly outerViews: readonly ViewCode[];
  readonly guards: Guards;
  /** The names that the nearest call gives it in so many words. */
  readonly given: readonly string[];
}
