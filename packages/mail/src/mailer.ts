import { type App, FastrError } from 'fastr';
import { span } from 'fastr/lspace';
import type { Mailbox } from './address.ts';
import type { Message } from './message.ts';
import type { SmtpError } from './refusals.ts';
import { type Transporter, transmit } from './transport.ts';

export interface KeptMail {
  readonly message: Message;
  readonly at: Date;
}

const MOST_SHOWN = 50;

// The latest is the current one, as the models' connection is.
const open: Mailer[] = [];

export function currentMailer(caller: string): Mailer {
  const mailer = open.at(-1);
  if (mailer) return mailer;
  throw new FastrError(
    'FASTR_NO_MAILER',
    `${caller} needs the mail() plugin, in an app that has booted.`,
    "In app/config/settings.ts, import mail from 'fastr/mail' and add: config.plugins.push(mail({ url: process.env.SMTP_URL, from: '…' }))",
  );
}

export function hasJobs({ plugins }: App['config']): boolean {
  return plugins.some((plugin) => plugin?.name === 'jobs');
}

/** Where one app's mail goes: to its transport or, in development and tests, into a list. */
export class Mailer {
  readonly app: App;
  readonly from: Mailbox | undefined;
  readonly kept: KeptMail[] = [];
  readonly #transporter: Transporter | undefined;

  constructor(app: App, from: Mailbox | undefined, transporter: Transporter | undefined) {
    this.app = app;
    this.from = from;
    this.#transporter = transporter;
    open.push(this);
  }

  /** Gives the refusals of single recipients. */
  deliver(message: Message, recipients: string[]): Promise<SmtpError[]> {
    return span('mail', { id: message.messageId, recipients: recipients.length }, async () => {
      if (this.#transporter) return await transmit(this.#transporter, message, recipients);
      this.kept.push({ message, at: new Date() });
      if (this.app.config.env !== 'development') return [];
      if (this.kept.length > MOST_SHOWN) this.kept.shift();
      this.app.log.info(
        `Development sends no mail. The one to ${recipients.join(', ')} is at /_fastr?tab=mail`,
      );
      return [];
    });
  }

  close(): void {
    open.splice(open.indexOf(this), 1);
    this.#transporter?.close?.();
  }
}
