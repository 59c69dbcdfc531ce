import { setTimeout as sleep } from 'node:timers/promises';
import { job } from 'fastr/jobs';
import { Model, transaction } from 'fastr/record';
import { note, untilCue } from '../cues.js';

class Note extends Model {}

const { CRON, ZONE } = process.env;
const named = (name, work, options) => job(import.meta.url, work, { name, ...options });

async function hang(cue) {
  note(`hanging ${cue}`);
  await untilCue(cue);
  note(`released ${cue}`);
}

/** The unrelated job. It needs a connection too. */
export const ping = named('ping', async (tag) => {
  await Note.exists();
  note(`ping ${tag}`);
});

export const first = named('first', hang);
export const second = named('second', hang);

export const tick = named('tick', () => note('tick'), CRON && { cron: CRON, timeZone: ZONE });

export const find = named('find', async (id, { attempt }) => {
  if (attempt > 1) await untilCue('mended');
  await Note.findOrFail(id);
  note('found');
});

export const polish = named('polish', async (_, { attempt }) => {
  if (attempt === 1) throw new Error('No delivery to Łódź');
  await untilCue('mended');
  note('delivered');
});

export const hold = named('hold', async (ms) => {
  note('hold began');
  await transaction(async () => {
    await Note.create({ text: 'held' });
    note('holding');
    await sleep(ms);
  });
  note('committed');
});
