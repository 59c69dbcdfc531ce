import { testApp } from 'fastr/testing';
import { afterAll, expect, test } from 'vitest';

const app = await testApp();
afterAll(() => app.close());

test('says hello', async () => {
  const response = await app.get('/');

  expect(await response.json()).toEqual({ greeting: 'Hello, world!' });
});
