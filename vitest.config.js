import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const manifest = JSON.parse(readFileSync(new URL('package.json', import.meta.url), 'utf8'));

// Tests import the built package by its public names, and Node loads it, so that a test and the app that it
// boots share one copy of each class.
const alias = Object.entries(manifest.exports).map(([entry, file]) => ({
  find: new RegExp(`^fastr${entry.slice(1)}$`),
  replacement: fileURLToPath(new URL(file, import.meta.url)),
}));

export default defineConfig({
  resolve: { alias },
  test: {
    include: ['packages/*/test/**/*.test.js', 'test/**/*.test.js'],
    server: { deps: { external: [/\/dist\//] } },
    env: { LOG_LEVEL: 'silent' },
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
});
