// Queued mail. It is sealed, since it may hold a link that signs someone in, and cut into parts, since MySQL takes
// only so much in one statement.
import { randomUUID } from 'node:crypto';
import { domainToASCII } from 'node:url';
import { type Duration, FastrError, seal, unseal } from 'fastr';
import { Discard, type Job } from 'fastr/jobs';
import { Model, transaction } from 'fastr/record';
import { currentMailer } from './mailer.ts';
import { type Message, recipientsOf } from './message.ts';
import { isPermanent, refused } from './refusals.ts';

interface Stored {
  readonly v: 1;
  readonly message: Message;
  /** A sealed value that opens for as long as the mail is worth sending. */
  readonly freshness: string;
}

class MailPart extends Model {
  static {
    this.tableName = 'fastr_mails';
  }

  declare mailId: string;
  declare part: number;
  declare jobId: string;
  declare sealed: string;
  /** On the first part: the places, in the list of recipients, of those who have it or never will. */
  declare settled: number[] | null;
}

const PURPOSE = 'fastr mail';
const PART_LENGTH = 1024 ** 2;
const MOST_ATTACHED_BYTES = 10 * 1024 ** 2;
const PRUNE_MS = 3_600_000;

let prunesAt = 0;

/** Gives the id of its job. */
export async function store(
  message: Message,
  expiresIn: Duration | undefined,
  delivery: Job<string, void>,
): Promise<string> {
  const attached = message.attachments.reduce(
    (sum, { content }) => sum + Buffer.byteLength(content, 'base64'),
    0,
  );
  if (attached > MOST_ATTACHED_BYTES) {
    throw new FastrError(
      'FASTR_BAD_MAIL',
      "A queued mail's attachments are over 10 MiB.",
      'Send a link, or call sendMail from a job of your own.',
    );
  }
  const sealed = seal(
    { v: 1, message, freshness: seal(true, PURPOSE, { expiresIn }) } satisfies Stored,
    PURPOSE,
  );
  const mailId = randomUUID();
  return await transaction(async () => {
    const jobId = await delivery.later(mailId);
    for (let part = 0; part * PART_LENGTH < sealed.length; part++) {
      const text = sealed.slice(part * PART_LENGTH, (part + 1) * PART_LENGTH);
      await MailPart.all().insertAll([{ mailId, part, jobId, sealed: text }]);
    }
    return jobId;
  });
}

export async function deliverStored(mailId: string): Promise<void> {
  const mailer = currentMailer('Queued mail');
  const rows = MailPart.where({ mailId });
  await pruneOrphans();
  const parts = await rows.order('part');
  // An earlier attempt has sent it, and its worker died before it could say so.
  if (parts.length === 0) return;
  const stored = unseal<Stored>(parts.map(({ sealed }) => sealed).join(''), PURPOSE);
  if (stored?.v !== 1) {
    const fix = 'Put the secret that sealed it back in FASTR_SECRET, after a comma, and retry its job.';
    throw new FastrError('FASTR_MAIL_SEALED', 'No secret opens a queued mail.', fix);
  }
  if (!unseal(stored.freshness, PURPOSE)) {
    await rows.deleteAll();
    throw new Discard('The mail has expired.');
  }

  const everyone = recipientsOf(stored.message);
  const recipients = everyone.filter((_, place) => !parts[0]?.settled?.includes(place));
  const refusals = await mailer.deliver(stored.message, recipients);
  const [final, deferred] = [
    refusals.filter(isPermanent),
    refusals.filter((refusal) => !isPermanent(refusal)),
  ];
  if (final.length > 0) mailer.app.reportError(refused(final, 'They are not tried again.'));
  if (deferred.length === 0) return void (await rows.deleteAll());

  const waiting = new Set(deferred.map(({ recipient = '' }) => comparable(recipient)));
  const settled = everyone.flatMap((address, place) => (waiting.has(comparable(address)) ? [] : place));
  // If the server's names for them cannot be matched, a repeat is better than a loss.
  if (everyone.length - settled.length >= waiting.size) await rows.where({ part: 0 }).updateAll({ settled });
  throw refused(deferred, 'They are tried again later.');
}

/** nodemailer reports an address as it sent it, with its domain in lower case and perhaps in Punycode. */
function comparable(address: string): string {
  const [local, domain = ''] = address.split('@');
  return `${local}@${domainToASCII(domain)}`;
}

/** The mail of a job that was discarded, or that failed and is no longer kept. */
async function pruneOrphans(): Promise<void> {
  if (Date.now() < prunesAt) return;
  prunesAt = Date.now() + PRUNE_MS;
  await Model.query(
    'delete from fastr_mails where not exists (select 1 from fastr_jobs where id = fastr_mails.job_id)',
  );
}
