// The formats of queued mail, which docs/formats.md describes. It is sealed, since it may hold a link that signs
// someone in, and cut into parts, since MySQL takes only so much in one statement.
import { FastrError, seal, unseal } from 'fastr';
import { domainOf } from './address.ts';
import { type Attachment, bytesOf, MEDIA_TYPE } from './attachments.ts';
import { SMALL_BYTES } from './memory-budget.ts';
import type { Message } from './message.ts';

export interface StoredMail {
  readonly message: Message;
  readonly expiresAt: number | null;
  /** Whether a test queued it. */
  readonly isTest: boolean;
}

type WithAttachments<T> = Omit<Message, 'attachments'> & { attachments: (Omit<Attachment, 'content'> & T)[] };

export const PART_BYTES = SMALL_BYTES;

const PURPOSE = 'fastr mail';
const FORMAT_2 = '2:';

/** Each part is sealed alone and only when it is asked for, so that the whole mail is never in the heap. */
export function* sealParts(mailId: string, { message, ...facts }: StoredMail): Generator<[number, string]> {
  const attachments = message.attachments.map(({ content, ...rest }) => ({
    ...rest,
    size: Buffer.byteLength(content),
  }));
  const head = JSON.stringify({ ...facts, message: { ...message, attachments } });
  const bytes = Buffer.concat([Buffer.from(`${head}\n`), ...message.attachments.map(bytesOf)]);
  for (let part = 0; part * PART_BYTES < bytes.length; part++) {
    const text = bytes.toString('base64', part * PART_BYTES, (part + 1) * PART_BYTES);
    yield [part, FORMAT_2 + seal(text, `${PURPOSE} ${mailId} ${part}`)];
  }
}

export function openParts(mailId: string, parts: readonly string[]): StoredMail {
  if (!parts[0]?.startsWith(FORMAT_2)) return openFormat1(parts.join(''));
  const bytes = Buffer.concat(
    parts.map((text, part) =>
      Buffer.from(open<string>(text.slice(FORMAT_2.length), `${PURPOSE} ${mailId} ${part}`), 'base64'),
    ),
  );
  let end = bytes.indexOf('\n') + 1;
  const { message, ...facts } = JSON.parse(bytes.toString('utf8', 0, end)) as Omit<StoredMail, 'message'> & {
    message: WithAttachments<{ size: number }>;
  };
  const attachments = message.attachments.map(({ size, ...rest }) => {
    end += size;
    return { ...rest, content: bytes.subarray(end - size, end) };
  });
  return { ...facts, message: { ...message, attachments } };
}

function openFormat1(sealed: string): StoredMail {
  const { message, freshness } = open<{ message: WithAttachments<{ content: string }>; freshness: string }>(
    sealed,
    PURPOSE,
  );
  const attachments = message.attachments.map(({ name, type, content }) => ({
    name,
    type: type && MEDIA_TYPE.test(type) ? type : undefined,
    content: Buffer.from(content, 'base64'),
  }));
  // Its ids lack the letters of the sender's domain that are not ASCII, which can leave a label empty.
  const messageId = message.messageId.replace(
    /@(\..*|.*\.\..*|.*\.|)>$/,
    `@${domainOf(message.from.address)}>`,
  );
  const expiresAt = unseal(freshness, PURPOSE) ? null : 0;
  return { message: { ...message, attachments, messageId }, expiresAt, isTest: false };
}

function open<T>(sealed: string, purpose: string): T {
  const value = unseal<T>(sealed, purpose);
  if (value !== undefined) return value;
  const fix = 'Put the secret that sealed it back in FASTR_SECRET, after a comma, and retry its job.';
  throw new FastrError('FASTR_MAIL_SEALED', 'No secret opens a queued mail.', fix);
}
