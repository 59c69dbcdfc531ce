import { spawnSync } from 'node:child_process';
import { Agent } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { controller } from '../../../test/support/app.js';
import { serveWithFastr } from '../../../test/support/cli.js';
import { eventually } from '../../../test/support/eventually.js';
import { findProgram } from '../../../test/support/programs.js';
import { ask, serverApp } from './server-app.js';

const prlimit = findProgram(['prlimit']);

test.runIf(prlimit)(
  'with no descriptor left, routes and files in memory are served, and other files are a 503',
  async () => {
    const root = serverApp('', {
      ...controller(
        'greedy',
        `index() {
        try { for (;;) openSync('/dev/null'); } catch (error) { return this.render('text', error.code); }
      }`,
        "import { openSync } from 'node:fs';",
      ),
      'public/kept.txt': 'kept',
      'public/other.txt': 'other',
    });
    const server = await serveWithFastr(root, ['start']);
    const agent = new Agent({ keepAlive: true, maxSockets: 1 });
    onTestFinished(() => agent.destroy());
    const get = (path) => ask(server.url + path, agent);
    await Promise.all(['/kept.txt', '/no/route'].map(get));
    spawnSync(prlimit, [`--pid=${server.child.pid}`, '--nofile=200']);
    expect((await get('/greedy/index')).body).toBe('EMFILE');

    // What is known of the disk is believed for half a second.
    const statuses = new Set();
    const end = performance.now() + 1000;
    await eventually(async () => {
      for (const path of ['/up', '/kept.txt']) statuses.add((await get(path)).status);
      expect(performance.now()).toBeGreaterThan(end);
    });
    expect([...statuses, (await get('/other.txt')).status]).toEqual([200, 503]);
  },
);
