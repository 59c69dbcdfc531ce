import { randomUUID } from 'node:crypto';
import { checkOptions, FastrError, renderView } from 'fastr';
import { type Address, badMail, domainOf, type Mailbox, mailboxesOf, mailboxOf } from './address.ts';
import { type Attachment, attachmentsOf, bytesIn } from './attachments.ts';
import { headersOf } from './headers.ts';

/** A mail, as `sendMail` and `queueMail` take it. */
export interface Mail {
  to?: Address | readonly Address[];
  cc?: Address | readonly Address[];
  bcc?: Address | readonly Address[];
  replyTo?: Address | readonly Address[];
  /** Default: the plugin's. */
  from?: Address;
  subject: string;
  /** Renders `NAME.html.ejs` and `NAME.txt.ejs`, or their Pug twins, whichever exist. */
  view?: string;
  vars?: object;
  /** In place of `view`. */
  text?: string;
  html?: string;
  headers?: Readonly<Record<string, string>>;
  /** The HTML shows one with `cid: 'logo'` as `<img src="cid:logo">`. */
  attachments?: readonly { name: string; content: string | Uint8Array; type?: string; cid?: string }[];
}

/** A mail that is checked and rendered. Queued mail stores it. */
export interface Message {
  readonly from: Mailbox;
  readonly to: Mailbox[];
  readonly cc: Mailbox[];
  readonly bcc: Mailbox[];
  readonly replyTo: Mailbox[];
  readonly subject: string;
  readonly text: string | undefined;
  readonly html: string | undefined;
  readonly headers: Record<string, string>;
  readonly attachments: Attachment[];
  /** Fixed here, so that a mail which is sent twice can be seen to be one. */
  readonly messageId: string;
  /** `to` as it was written, for `sentMail`. */
  readonly givenTo: Mail['to'];
}

const FIELDS = 'to cc bcc replyTo from subject view vars text html headers attachments'.split(' ');

export function messageOf(mail: Mail, defaultFrom: Mailbox | undefined): Message {
  if (typeof mail !== 'object' || mail === null) throw badMail('fields', mail, 'Pass { to, subject, view }.');
  checkOptions('A mail', mail, FIELDS);

  const from = mail.from === undefined ? defaultFrom : mailboxOf('from', mail.from);
  if (!from)
    throw badMail(
      'from',
      undefined,
      "Give one here, or to the plugin: mail({ from: 'Shop <shop@example.com>' }).",
    );
  const [to, cc, bcc] = [
    mailboxesOf('to', mail.to),
    mailboxesOf('cc', mail.cc),
    mailboxesOf('bcc', mail.bcc),
  ];
  if (to.length + cc.length + bcc.length === 0)
    throw badMail('to', mail.to, 'Give at least one address in to, cc or bcc.');
  if (typeof mail.subject !== 'string') throw badMail('subject', mail.subject, 'Use a string.');
  const { 'message-id': ownId, ...headers } = headersOf(mail.headers ?? {}, domainOf(from.address));
  return {
    from,
    to,
    cc,
    bcc,
    replyTo: mailboxesOf('replyTo', mail.replyTo),
    subject: mail.subject.replace(/[\p{Cc}\u2028\u2029]+/gu, ' '),
    ...bodyOf(mail),
    headers,
    attachments: attachmentsOf(mail.attachments ?? []),
    messageId: ownId ?? `<${randomUUID()}@${domainOf(from.address)}>`,
    givenTo: structuredClone(mail.to),
  };
}

/** Each address once, in an order that never changes. */
export function recipientsOf({ to, cc, bcc }: Message): string[] {
  return [...new Set([...to, ...cc, ...bcc].map(({ address }) => address))];
}

export function sizeOf({ text = '', html = '', attachments }: Message): number {
  return Buffer.byteLength(text) + Buffer.byteLength(html) + bytesIn(attachments);
}

function bodyOf({ view, vars = {}, text, html }: Mail): Pick<Message, 'text' | 'html'> {
  if (view === undefined) {
    for (const [name, body] of Object.entries({ text, html })) {
      if (body !== undefined && typeof body !== 'string') throw badMail(name, body, 'Use a string.');
    }
    if (text === undefined && html === undefined)
      throw badMail('view', view, 'Give a view, or text or html.');
    return { text, html };
  }
  if (text !== undefined || html !== undefined)
    throw badMail('view, beside text or html,', view, 'Give only one of them.');
  const body = {
    text: renderIfThere(`${view}.txt`, { vars, escape: false }),
    html:
      renderIfThere(`${view}.html`, { vars, layout: 'layouts/mail' }) ??
      renderIfThere(`${view}.html`, { vars }),
  };
  if (body.text !== undefined || body.html !== undefined) return body;
  const fix = `Make app/views/${view}.html.ejs or ${view}.txt.ejs, or run: fastr generate mail NAME`;
  throw new FastrError('FASTR_NO_VIEW', `There is no view for the mail ${view}.`, fix);
}

function renderIfThere(...args: Parameters<typeof renderView>): string | undefined {
  try {
    return renderView(...args);
  } catch (error) {
    // A partial that is missing has the file that asked for it.
    if (error instanceof FastrError && error.code === 'FASTR_NO_VIEW' && error.file === undefined)
      return undefined;
    throw error;
  }
}
