// Queued mail, from its rows being written until everyone has it. They are deleted only then, or with their job.
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { FastrError } from 'fastr';
import { Discard, type Job } from 'fastr/jobs';
import { afterCommit, Model, transaction } from 'fastr/record';
import { currentMailer, type Mailer } from './mailer.ts';
import { recipientsOf, sizeOf } from './message.ts';
import { Progress, type Settled } from './progress.ts';
import { isPermanent, mayBeOneTooMany, refused } from './refusals.ts';
import { openParts, PART_BYTES, type StoredMail, sealParts } from './stored-mail.ts';

class MailPart extends Model {
  static {
    this.tableName = 'fastr_mails';
  }

  declare mailId: string;
  declare part: number;
  declare jobId: string;
  declare sealed: string;
  /** On the first part. */
  declare settled: Settled | null;
}

interface Attempt {
  readonly signal: AbortSignal;
  readonly attempt: number;
}

// Later than this, the job's timeout could fall while the server is confirming the mail.
const LATEST_START_MS = 20 * 60_000;
const REWRITE_MS = 1000;
const PRUNE_MS = 3_600_000;
const MOST_PRUNED = 20;

let prunesAt = 0;

/** Gives the id of its job. */
export function store({ budgets }: Mailer, mail: StoredMail, delivery: Job<string, void>): Promise<string> {
  const [mailId, bytes] = [randomUUID(), sizeOf(mail.message)];
  const write = (): Promise<string> =>
    transaction(async () => {
      const jobId = await delivery.later(mailId);
      // Only now, with its connection and SQLite's lock in hand, so that whoever has room can always finish.
      await budgets.writing.use(bytes, async () => {
        for (const [part, sealed] of sealParts(mailId, mail))
          await MailPart.all().insertAll([{ mailId, part, jobId, sealed }]);
      });
      return jobId;
    });
  // One that has no connection yet waits without it, and leaves the pool to others.
  return isInTransaction() ? write() : budgets.connecting.use(bytes, write);
}

export async function deliverStored(mailId: string, attempt: Attempt): Promise<void> {
  const mailer = currentMailer('Queued mail');
  const startsBy = performance.now() + LATEST_START_MS;
  await pruneOrphans().catch(mailer.app.reportError);
  const bytes = PART_BYTES * (await MailPart.where({ mailId }).count());
  await mailer.budgets.queued.use(bytes, () => deliver(mailer, mailId, attempt, startsBy));
}

async function deliver(
  mailer: Mailer,
  mailId: string,
  { signal, attempt }: Attempt,
  startsBy: number,
): Promise<void> {
  signal.throwIfAborted();
  const rows = MailPart.where({ mailId });
  const stored = await read(mailId);
  // An earlier attempt has sent it, and its worker died before it could say so.
  if (!stored) return;
  const { message, expiresAt, isTest, settled } = stored;
  if (isTest !== (mailer.app.config.env === 'test')) throw misplaced(isTest);
  if (expiresAt !== null && Date.now() >= expiresAt) {
    await rows.deleteAll();
    throw new Discard('The mail has expired.');
  }

  const progress = new Progress(recipientsOf(message), settled, attempt === 1);
  for (let recipients = progress.waiting; recipients.length > 0; recipients = progress.waiting) {
    if (performance.now() > startsBy) throw tooLate();
    const refusals = await mailer.deliver(message, recipients, signal);
    progress.note(refusals);
    if (progress.refusals.length === 0) break;
    await untilWritten(() => rows.where({ part: 0 }).updateAll({ settled: progress.settled }), signal);
    // A server that takes only so many at a time gets the rest now.
    if (!refusals.some(mayBeOneTooMany) || progress.waiting.length === recipients.length) break;
  }
  const { refusals } = progress;
  if (refusals.length === 0) return await untilWritten(() => rows.deleteAll(), signal);
  const fix = refusals.every(isPermanent)
    ? 'The mail is kept: fastr jobs retry sends it to them alone, and fastr jobs discard drops it.'
    : 'Those who are refused only for now are tried again later.';
  throw refused(refusals, fix);
}

/** Apart from the sending, which should not keep the sealed text alive. */
async function read(mailId: string): Promise<(StoredMail & Pick<MailPart, 'settled'>) | undefined> {
  const parts = await MailPart.where({ mailId }).order('part');
  const sealed = parts.map((part) => part.sealed);
  return parts[0] && { ...openParts(mailId, sealed), settled: parts[0].settled };
}

/** Outlasts an outage of the database, since a retry that did not know who has the mail would send it again. */
async function untilWritten(write: () => Promise<unknown>, signal: AbortSignal): Promise<void> {
  for (let isReported = false; ; isReported = true) {
    try {
      return void (await write());
    } catch (error) {
      if (!isReported) currentMailer('Queued mail').app.reportError(error);
      await sleep(REWRITE_MS, undefined, { signal });
    }
  }
}

/** The mail of a job that was discarded, or that failed and is no longer kept. */
async function pruneOrphans(): Promise<void> {
  if (performance.now() < prunesAt) return;
  prunesAt = performance.now() + PRUNE_MS;
  const orphans = await Model.query<{ id: string }>(
    `select mail_id as id from fastr_mails where part = 0
      and not exists (select 1 from fastr_jobs where fastr_jobs.id = fastr_mails.job_id) limit ${MOST_PRUNED}`,
  );
  for (const { id } of orphans) await MailPart.where({ mailId: id }).deleteAll();
  if (orphans.length === MOST_PRUNED) prunesAt = 0;
}

function isInTransaction(): boolean {
  let isWaiting = true;
  void afterCommit(() => {
    isWaiting = false;
  });
  return isWaiting;
}

function misplaced(isTest: boolean): FastrError {
  const problem = isTest
    ? 'A test queued this mail, so it is not sent.'
    : 'Tests send nothing, so this real mail is kept.';
  return new FastrError('FASTR_NO_MAILER', problem, 'Give the tests a database of their own.');
}

function tooLate(): FastrError {
  const problem = 'A mail waited 20 minutes for a slow server to take those before it.';
  return new FastrError('FASTR_JOB_TIMEOUT', problem, 'It is tried again later.');
}
