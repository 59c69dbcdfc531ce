import { existsSync, readFileSync, rmSync } from 'node:fs';
import { settings } from 'fastr';
import { bullmq, jobs } from 'fastr/jobs';
import { onSpan } from 'fastr/lspace';
import { mail } from 'fastr/mail';
import { database } from 'fastr/plugins';
import { note } from '../cues.js';

const { DATABASE_URL, REDIS_URL, SMTP_URL, STATEMENT_TIMEOUT, FREEZES, IS_FRONT } = process.env;

const realNow = Date.now;
let offset = 0;
function readClock() {
  offset = Number(readFileSync('clock', 'utf8') || offset);
}
readClock();
setInterval(readClock, 20).unref();
Date.now = () => realNow() + offset;

// A worker enqueues only inside the transaction of a schedule.
onSpan(({ name }) => {
  if (!FREEZES || name !== 'enqueue' || !existsSync('freeze')) return;
  rmSync('freeze');
  note('frozen');
  process.kill(process.pid, 'SIGSTOP');
});

export default settings((config) => {
  config.plugins.push(
    database({ url: DATABASE_URL, statementTimeout: STATEMENT_TIMEOUT }),
    jobs({ work: !IS_FRONT, engine: REDIS_URL && bullmq({ url: REDIS_URL }) }),
    mail({ url: SMTP_URL, from: 'shop@example.com' }),
  );
});
