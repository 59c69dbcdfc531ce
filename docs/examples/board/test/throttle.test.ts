import { expect, test } from 'vitest';
import { app } from './support.ts';

test('the eleventh try is refused, at every spelling of the path', async () => {
  for (let count = 0; count < 10; count++) expect((await app.post('/login')).status).toBe(422);

  for (const path of ['/login', '/login/', '/l%6Fgin', '/api/login', '/users']) {
    expect((await app.post(path)).status, path).toBe(429);
  }
  expect((await app.get('/login/new')).status).toBe(200);
});
