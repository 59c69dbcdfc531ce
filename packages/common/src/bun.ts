// docs/bun.md lists what differs on Bun. The code for it is in the files named bun.ts.
import { FastrError } from './error.ts';

/** Bun also reports a version of Node, so ask this before `process.versions.node`. */
export const IS_BUN = process.versions.bun !== undefined;

const NEEDS_NODE = {
  'fastr dev': "it reloads through Node's module hooks. Run it on Node: npm run dev",
  '--workers':
    'its workers can share a port with another server unnoticed. Leave the flag out, or run it on Node.',
};

export function refuseOnBun(feature: keyof typeof NEEDS_NODE): void {
  if (IS_BUN)
    throw new FastrError('FASTR_NEEDS_NODE', `${feature} does not run on Bun:`, NEEDS_NODE[feature]);
}
