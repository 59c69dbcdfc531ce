// nodemailer writes the message. This gives it its fields, in forms from which it can write only a valid one.
import { isAscii, isUtf8 } from 'node:buffer';
import { MIMEType } from 'node:util';
import { detectMimeType, encodeWord } from 'nodemailer/lib/mime-funcs';
import { type Mailbox, mailboxOf } from './address.ts';
import { type Attachment, bytesOf, linkInline } from './attachments.ts';
import type { Message } from './message.ts';

// A line holds 998 bytes, is folded only at a space, and may not be spaces alone (RFC 5322 §2.1.1, §3.2.2).
const UNFOLDABLE = /(?<![^ ])[^ ]{850}|\s{10}|\s\s\S{55}/;
const LOOKS_ENCODED = /=\?[^?]*\?[bq]\?/i;
const LONGEST_FILE_NAME = 255;

export function fieldsOf(message: Message, recipients: readonly string[]): object {
  const { from, to, cc, bcc, replyTo, subject, text, html, attachments, messageId } = message;
  const { sender, ...headers } = message.headers;
  // A Content-ID has the form of a Message-ID, and is as unique (RFC 2045 §7).
  const contentIdOf = ({ cid }: Attachment): string | undefined =>
    cid === undefined || cid.includes('@') ? cid : `${cid}.${uniqueIn(messageId)}`;
  return {
    envelope: { from: from.address, to: recipients },
    from: foldable(from),
    sender: sender && foldable(mailboxOf('header Sender', sender)),
    to: to.map(foldable),
    cc: cc.map(foldable),
    // An API's transport may read `bcc` in place of the envelope. One for SMTP leaves it out of the headers.
    bcc: bcc.filter(({ address }) => recipients.includes(address)),
    replyTo: replyTo.map(foldable),
    subject: headerText(subject),
    messageId,
    headers: Object.fromEntries(
      Object.entries(headers).map(([name, value]) => [
        name,
        name === 'references' || name === 'in-reply-to' ? value : headerText(value),
      ]),
    ),
    text,
    html: linkInline(html, attachments, (attachment) => `cid:${contentIdOf(attachment)}`),
    attachments: attachments.map((attachment) => {
      const content = bytesOf(attachment);
      const [filename, contentType] = [shortened(attachment.name), typeOf({ ...attachment, content })];
      return { filename, content, contentType, cid: contentIdOf(attachment) };
    }),
  };
}

export function typeOf(attachment: Attachment): string {
  const content = bytesOf(attachment);
  const type = new MIMEType(attachment.type ?? detectMimeType(attachment.name));
  // These two may not be in base64 (RFC 2045 §6.4), so they can hold only what SMTP carries as it is.
  if (type.type === 'multipart' || (type.type === 'message' && !isSevenBit(content)))
    return 'application/octet-stream';
  // Text with no charset is ASCII (RFC 2046 §4.1.2).
  if (type.type === 'text' && !type.params.has('charset') && !isAscii(content) && isUtf8(content))
    type.params.set('charset', 'utf-8');
  return String(type);
}

function isSevenBit(content: Buffer): boolean {
  return isAscii(content) && !content.includes(0) && !/^.{999}/m.test(content.toString('latin1'));
}

/** With only the characters that a URL and HTML can hold as they are. */
function uniqueIn(messageId: string): string {
  return messageId.slice(1, -1).replace(/[^\w.@-]/g, '-');
}

function headerText(text: string): string {
  return UNFOLDABLE.test(text) || LOOKS_ENCODED.test(text) ? encodeWord(text, 'B', 52) : text.trim();
}

function foldable({ name, address }: Mailbox): Mailbox {
  return { name: name.replace(/ +/g, ' ').replace(/[!-~]{300}(?=[!-~])/g, '$& '), address };
}

/** No file system takes a longer name. Its end says what it is. */
function shortened(name: string): string {
  const letters = [...(UNFOLDABLE.test(name) ? name.replace(/\s+/g, ' ') : name)];
  if (letters.length > LONGEST_FILE_NAME)
    letters.splice(LONGEST_FILE_NAME - 20, letters.length - LONGEST_FILE_NAME);
  return letters.join('');
}
