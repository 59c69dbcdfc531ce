import { expect, test } from 'vitest';
import Report from '../custom/plugins/status/app/models/report.ts';
import { app, read } from './helpers/board.ts';

test('anyone can see how the service is doing', async () => {
  expect(await read(app, '/status')).toContain('Everything is working.');

  await Report.create({ isUp: false, text: 'Uploads are failing' });

  expect(await read(app, '/status')).toMatch(/Something is not working.*Uploads are failing/s);
});
