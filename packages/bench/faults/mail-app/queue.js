// Queues a mail to each address on the command line, and a job that is no mail.
import { queueMail } from 'fastr/mail';
import ping from './app/jobs/ping.js';

for (const to of process.argv.slice(2)) await queueMail({ to, subject: 'Hello', text: 'Hello' });
await ping.later(Date.now());
