// Runs the suites of what `fastr start` uses on Bun. The servers that they start are Bun's too.
import { spawnSync } from 'node:child_process';
import { bun } from '../test/support/bun.js';

const SUITES = [
  'packages/lspace/',
  'packages/core/',
  'packages/record/test/sqlite',
  'packages/record/test/postgres',
  'packages/features/src/jobs/test/jobs',
  'packages/features/src/jobs/test/sqlite',
  'packages/features/src/database/test/database.',
  'packages/auth/',
  ...['compress', 'cors', 'etag', 'middleware'].map((name) => `packages/plugins/test/${name}`),
  ...['on-error', 'start', 'streams-in-production'].map((name) => `packages/cli/test/${name}`),
  'test/bun.',
  'test/channels.',
];

const chosen = process.argv.slice(2);
const args = [
  '--bun',
  'node_modules/vitest/vitest.mjs',
  'run',
  '--mode',
  'bun',
  ...(chosen.length > 0 ? chosen : SUITES),
];
process.exitCode = spawnSync(bun, args, { stdio: 'inherit' }).status ?? 1;
