import { randomUUID } from 'node:crypto';
import { assertWritable, FastrError, type seal, toMilliseconds } from 'fastr';
import { bytesIn } from './attachments.ts';
import { currentMailer, hasJobs } from './mailer.ts';
import { SMALL_BYTES } from './memory-budget.ts';
import { type Mail, messageOf, recipientsOf, sizeOf } from './message.ts';
import { refused } from './refusals.ts';

export interface SentMail {
  /** As it was given. */
  to: Mail['to'];
  subject: string;
  text: string | undefined;
  html: string | undefined;
}

const MOST_QUEUED_BYTES = 10 * 1024 ** 2;

// On first use, so that an app which only sends loads no models.
const deliveryJobs = () => import('./delivery/app/jobs/fastr/mail.ts');

/** Sends a mail now. It rejects if the server is down, or refuses any recipient. */
export async function sendMail(mail: Mail): Promise<void> {
  assertWritable();
  const mailer = currentMailer('sendMail');
  const message = messageOf(mail, mailer.from);
  const refusals = await mailer.budgets.direct.use(sizeOf(message), () =>
    mailer.deliver(message, recipientsOf(message)),
  );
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
  assertWritable();
  const mailer = currentMailer('queueMail');
  if (!hasJobs(mailer.app.config)) {
    const fix = "Import jobs from 'fastr/jobs' and add config.plugins.push(jobs()), or use sendMail.";
    throw new FastrError('FASTR_NO_JOBS', 'queueMail needs the jobs() plugin.', fix);
  }
  const { expiresIn, ...mail } = given ?? {};
  const message = messageOf(mail, mailer.from);
  if (bytesIn(message.attachments) > MOST_QUEUED_BYTES) {
    const fix = 'Send a link, or call sendMail from a job of your own.';
    throw new FastrError('FASTR_BAD_MAIL', "A queued mail's attachments are over 10 MiB.", fix);
  }
  const expiresAt = expiresIn === undefined ? null : Date.now() + toMilliseconds(expiresIn, 'expiresIn');
  const { env } = mailer.app.config;
  if (env === 'development') {
    // It stays out of the queue, where a process that does send might find it.
    const { afterCommit } = await import('fastr/record');
    await afterCommit(() => mailer.deliver(message, recipientsOf(message)));
    return randomUUID();
  }
  const [{ store }, jobs] = await Promise.all([import('./outbox.ts'), deliveryJobs()]);
  const isTest = env === 'test';
  const delivery = isTest || sizeOf(message) <= SMALL_BYTES ? jobs.default : jobs.large;
  return await store(mailer, { message, expiresAt, isTest }, delivery);
}

/** In tests, where nothing is sent: delivers what is queued, and lists all mail since the app booted. */
export async function sentMail(): Promise<SentMail[]> {
  const mailer = currentMailer('sentMail');
  if (hasJobs(mailer.app.config))
    await (await import('fastr/jobs')).runJobs({ only: (await deliveryJobs()).default });
  return mailer.kept.map(({ givenTo, subject, text, html }) => ({
    to: givenTo,
    subject,
    text,
    html,
  }));
}
