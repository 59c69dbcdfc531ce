// How the run and the app's processes talk: through files, which no fault of the database can hide.
import { appendFileSync, existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

export const note = (event) => appendFileSync('events', `${event}\n`);

export async function untilCue(name) {
  while (!existsSync(name)) await sleep(50);
}
