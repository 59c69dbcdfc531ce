import { job } from 'fastr/jobs';
import { notNull } from 'fastr/record';
import User from '../models/user.ts';
import sendDigest from './send_digest.ts';

/** A job for each user, so that one failure holds up nobody else. */
async function sendDigests() {
  for await (const { id } of User.where({ wantsDigest: true, confirmedAt: notNull() }).each()) {
    await sendDigest.later(id, { key: `user:${id}` });
  }
}

export default job(import.meta.url, sendDigests, { cron: '0 7 * * *' });
