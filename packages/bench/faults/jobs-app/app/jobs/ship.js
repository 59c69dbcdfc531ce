import { appendFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { job } from 'fastr/jobs';

// A file, so that no outage of the database hides a run.
const note = (event, number) => appendFileSync(process.env.RUNS_FILE, `${event} ${number} ${process.pid}\n`);

export default job(import.meta.url, async (number) => {
  note('began', number);
  await sleep(50);
  note('ended', number);
});
