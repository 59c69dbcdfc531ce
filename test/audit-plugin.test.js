// The manual's audit trail, copied as it stands into a new app on a packed install.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { writeFiles } from './support/app.js';
import { blocksOf } from './support/manual.js';
import { INSTALL_TIMEOUT, packedApp } from './support/packed.js';

const blocks = blocksOf('docs/plugins.md');
const PLUGIN = blocks.filter(({ file }) => file?.startsWith('custom/plugins/audit/'));
const FILTER = blocks.find(
  ({ language, code }) => language === 'ts fragment' && code.includes('auditAs'),
).code;

const FILES = {
  'db/migrations/20270101000001_create_seats.ts': `import type { Schema } from 'fastr/record';
    export async function up(schema: Schema) {
      await schema.createTable('seats', (t) => { t.string('hall'); t.integer('number'); t.string('guest'); t.string('door_token'); }, { primaryKey: ['hall', 'number'] });
    }`,
  'app/models/seat.ts': `import { Model } from 'fastr/record';
    export default class Seat extends Model { declare hall: string; declare number: number; declare guest: string; declare doorToken: string; }`,
  'app/jobs/reseat.ts': `import { job } from 'fastr/jobs'; import Seat from '../models/seat.ts';
    export default job(import.meta.url, async () => {
      const seat = await Seat.first();
      await seat?.update({ guest: 'Bo' });
      await seat?.save();
      await seat?.destroy();
    });`,
  'app/controllers/seats_controller.ts': `import { transaction } from 'fastr/record';
    import reseat from '../jobs/reseat.ts'; import Seat from '../models/seat.ts'; import ApplicationController from './application_controller.ts';
    export default class SeatsController extends ApplicationController {
      async create() {
        const seat = { hall: 'A', number: 7, guest: 'Al', doorToken: 'secret' };
        await transaction(() => Seat.create(seat).then(() => Promise.reject(new Error('Undone')))).catch(() => {});
        await Seat.create(seat);
        await reseat.later();
        return this.render('text', 'booked');
      }
    }`,
  'test/audit.test.ts': `import { runJobs } from 'fastr/jobs'; import { testApp } from 'fastr/testing'; import { expect, test } from 'vitest';
    import AuditEntry from '../custom/plugins/audit/app/models/audit_entry.ts'; import { signIn } from './helpers/sign_in.ts';
    const app = await testApp();
    test('the trail', async () => {
      const visitor = await signIn(app);
      await visitor.post('/seats/create');
      await visitor.post('/notes', { form: { note: { title: 'Hi' } } });
      await runJobs();
      const entries = await AuditEntry.where({ actor: visitor.user.email });
      expect(entries.map(({ kind, source, rowKey }) => [kind, source, rowKey].join(' '))).toEqual([
        'create seats ["A",7]', expect.stringMatching(/^create notes \\["[\\da-f-]{36}"\\]$/), 'update seats ["A",7]', 'destroy seats ["A",7]',
      ]);
      expect(entries[0]?.changes).toMatchObject({ guest: { from: null, to: 'Al' }, doorToken: 'hidden' });
      expect(entries[2]?.changes).toEqual({ guest: { from: 'Al', to: 'Bo' } });
      expect(entries[3]?.changes).toMatchObject({ guest: { from: 'Bo', to: null } });
    });`,
};

let app;

beforeAll(async () => {
  app = await packedApp();
  await app.fastr('generate', 'auth');
  await app.fastr('generate', 'scaffold', 'Note', 'title', '--uuid', '--owned');
  const base = 'app/controllers/application_controller.ts';
  writeFiles(app.root, {
    ...FILES,
    ...Object.fromEntries(PLUGIN.map(({ file, code }) => [file, code])),
    [base]: readFileSync(join(app.root, base), 'utf8').replace(
      /this\.beforeFilter\('findLogin'.*\n/,
      `$&${FILTER}`,
    ),
  });
}, INSTALL_TIMEOUT);

test('passes fastr check', async () => {
  expect(await app.fastr('check')).toContain('No mistakes');
});

test(
  "records who changed which row, in requests and their jobs, and leaves the app's own tests passing",
  async () => {
    expect(await app.test()).toMatch(/Test Files +(\d+) passed \(\1\)/);
  },
  INSTALL_TIMEOUT,
);
