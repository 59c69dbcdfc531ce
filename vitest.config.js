import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const manifest = JSON.parse(readFileSync(new URL('package.json', import.meta.url), 'utf8'));

// Tests import the built package by its public names, and Node loads it, so that a test and the app that it
// boots share one copy of each class.
const alias = Object.entries(manifest.exports).map(([entry, file]) => ({
  find: new RegExp(`^fastr${entry.slice(1)}$`),
  replacement: fileURLToPath(new URL(file, import.meta.url)),
}));

// `npm test` is the quick check: it leaves out these files, and the single tests that are tagged `slow`.
// `npm run test:all` and `npx vitest run NAME` leave out nothing.
const SLOW_FILES = [
  // Whole apps, installed or generated, with their own tests.
  'test/{accounts*,api-client,example,install,recipes,released,scaffold*,stored-data,tutorial}.test.js',
  'packages/cli/test/check-seeded.test.js',
  'packages/core/test/packages.test.js',
  // Load and outages.
  'packages/bench/test/{deploys,faults}.test.js',
  'packages/cli/test/{descriptors,dev-graph,log-failures}.test.js',
  'packages/features/src/redis/test/redis-hosted.test.js',
  'test/deployment.test.js',
  // Many processes.
  'packages/bench/test/run.test.js',
  'packages/cli/test/{plugin-files,start-migrations,streams-in-production,stuck-workers,workers}.test.js',
  'packages/record/test/sqlite-processes.test.js',
  // Long sessions in a browser.
  'packages/cli/test/dev-browser.test.js',
  'packages/features/src/live/test/live-fields.test.js',
  'packages/plugins/test/strict-policy.test.js',
  // A suite that the quick check has, again on another server.
  'packages/features/src/jobs/test/{bullmq*,mysql,postgres}.test.js',
  'packages/record/test/{mysql,pgbouncer}.test.js',
];

export default defineConfig(({ mode }) => {
  const isQuick = mode === 'quick';
  return {
    resolve: { alias },
    test: {
      include: ['packages/**/test/**/*.test.js', 'test/**/*.test.js'],
      exclude: isQuick ? SLOW_FILES : [],
      tags: [
        {
          name: 'slow',
          description: 'Load, an outage, a long wait or many processes.',
          ...(isQuick && { skip: true }),
        },
      ],
      // Most tests wait for other processes, so two cores have room for two.
      maxWorkers: Math.max(2, availableParallelism() - 1),
      server: { deps: { external: [/\/dist\//] } },
      env: { LOG_LEVEL: 'silent' },
      testTimeout: 60_000,
      hookTimeout: 120_000,
    },
  };
});
