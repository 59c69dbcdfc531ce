import { createRequire } from 'node:module';
import type { OpenReply } from 'fastr';
import type Vary from 'vary';

const require = createRequire(import.meta.url);

let vary: typeof Vary | undefined;

/** Adds to a reply's Vary header, and keeps the names that are there. */
export function addVary(headers: OpenReply[1], names: string): void {
  vary ??= require('vary') as typeof Vary;
  // As a list, since the library throws on the empty names that a header may have.
  headers.vary = vary.append(String(headers.vary ?? ''), names.match(/[^\s,]+/g) ?? []);
}
