import { FastrError, type seal } from 'fastr';
import { currentMailer, hasJobs } from './mailer.ts';
import { type Mail, messageOf, recipientsOf } from './message.ts';
import { refused } from './refusals.ts';

export interface SentMail {
  /** As it was given. */
  to: Mail['to'];
  subject: string;
  text: string | undefined;
  html: string | undefined;
}

// On first use, so that an app which only sends loads no models.
const deliveryJob = async () => (await import('./app/jobs/fastr/mail.ts')).default;

/** Sends a mail now. It rejects if the server is down, or refuses any recipient. */
export async function sendMail(mail: Mail): Promise<void> {
  const mailer = currentMailer('sendMail');
  const message = messageOf(mail, mailer.from);
  const refusals = await mailer.deliver(message, recipientsOf(message));
  if (refusals.length > 0)
    throw refused(refusals, 'Any other recipient has it. queueMail retries what is refused for now.');
}

/**
 * Renders a mail now, and stores it in the caller's transaction for a job to send. Gives that job's id. Past
 * `expiresIn` it is dropped.
 *
 * @example
 * await queueMail({ to: user.email, subject: 'Your order', view: 'mail/order', vars: { order } });
 */
export async function queueMail(given: Mail & NonNullable<Parameters<typeof seal>[2]>): Promise<string> {
  const mailer = currentMailer('queueMail');
  if (!hasJobs(mailer.app.config)) {
    const fix = "Import jobs from 'fastr/jobs' and add config.plugins.push(jobs()), or use sendMail.";
    throw new FastrError('FASTR_NO_JOBS', 'queueMail needs the jobs() plugin.', fix);
  }
  const { expiresIn, ...mail } = given ?? {};
  const message = messageOf(mail, mailer.from);
  const { store } = await import('./outbox.ts');
  return await store(message, expiresIn, await deliveryJob());
}

/** In tests, where nothing is sent: delivers what is queued, and lists all mail since the app booted. */
export async function sentMail(): Promise<SentMail[]> {
  const mailer = currentMailer('sentMail');
  if (hasJobs(mailer.app.config)) await (await import('fastr/jobs')).runJobs({ only: await deliveryJob() });
  return mailer.kept.map(({ message: { givenTo, subject, text, html } }) => ({
    to: givenTo,
    subject,
    text,
    html,
  }));
}
