import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Client } from '../client.js';
import { undisturbed } from '../counts.js';
import { startInstance } from '../instance.js';
import { Load } from '../load.js';
import { eventually } from '../stage.js';

/** Reloads two workers again and again, once with code that cannot boot. */
export async function reloads(stage, isShort) {
  const count = isShort ? 3 : 20;
  const instance = await startInstance(stage, { workers: 2 });
  const releases = new Set();
  const onWho = ({ release }) => release && releases.add(Number(release));
  const load = await Load.start(stage, new Client(stage, instance), { onWho });
  const broken = join(instance.root, 'app/controllers/broken_controller.js');
  let refused = 0;

  for (let release = 1; release <= count; release++) {
    writeFileSync(join(instance.root, '.env'), `RELEASE=${release}`);
    if (release === Math.ceil(count / 2)) writeFileSync(broken, 'export default class {');
    const from = instance.lines.length;
    instance.child.kill('SIGHUP');
    if ((await instance.said(/Reloaded|Reload failed/, from)).includes('Reload failed')) refused++;
    else await eventually(() => releases.has(release));
    rmSync(broken, { force: true });
  }
  // The last old workers must have gone, and their subscribers moved, before anything is counted.
  const sent = load.confirmed.length;
  await eventually(() => load.confirmed.length > sent + 100);

  const counts = await undisturbed(load);
  const [code] = await instance.stop();
  return [
    ['reloads', count],
    ['reloads refused for broken code', refused, refused === 1],
    ['new releases that served', releases.size, releases.size === count - 1],
    ...counts,
    ['exit code on SIGTERM', code, code === 0],
  ];
}
