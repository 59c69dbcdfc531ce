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

// These install packages from the registry or run under load, and take longer than all the rest together.
const SLOW = [
  'test/{accounts*,api-client,install,scaffold*,example,tutorial,released}.test.js',
  'packages/bench/test/faults.test.js',
];

export default defineConfig(({ mode }) => ({
  resolve: { alias },
  test: {
    include: ['packages/*/test/**/*.test.js', 'test/**/*.test.js'],
    exclude: process.env.CI || mode === 'all' ? [] : SLOW,
    // Most tests wait for other processes, so two cores have room for two.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    server: { deps: { external: [/\/dist\//] } },
    env: { LOG_LEVEL: 'silent' },
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
}));
