import type Vary from 'vary';
import { lazy } from './lazy.ts';

const vary = lazy<typeof Vary>('vary');

/** Adds to a reply's Vary header, and keeps the names that are there. */
export function addVary(headers: { vary?: unknown }, names: string): void {
  // As a list, since the library throws on the empty names that a header may have.
  headers.vary = vary().append(String(headers.vary ?? ''), names.match(/[^\s,]+/g) ?? []);
}
