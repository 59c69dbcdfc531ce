import fastr from 'fastr/vitest';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  plugins: [fastr()],
  test: {
    include: ['test/**/*.test.{ts,js}'],
  },
});
