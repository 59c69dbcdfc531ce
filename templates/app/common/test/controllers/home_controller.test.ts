import { testApp } from 'fastr/testing';
import { afterAll, expect, test } from 'vitest';

const app = await testApp();
afterAll(() => app.close());

test('shows the home page', async () => {
  const response = await app.get('/');

  expect(response.status).toBe(200);
  expect(await response.text()).toContain('Hello, world!');
});
