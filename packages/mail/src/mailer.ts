import { type App, FastrError } from 'fastr';
import { span } from 'fastr/lspace';
import type { Mailbox } from './address.ts';
import { MemoryBudget } from './memory-budget.ts';
import type { Message } from './message.ts';
import { savePreview } from './previews.ts';
import type { Refusal } from './refusals.ts';
import type { Transport } from './transport.ts';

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

type Sender = Pick<Transport, 'send' | 'close'>;

/** Where one app's mail goes: to its transport, to development's previews, or into a list for tests. */
export class Mailer {
  readonly app: App;
  readonly from: Mailbox | undefined;
  readonly kept: Message[] = [];
  /** Apart, since the holders of each may wait for a connection or a lock that a waiter for another has. */
  readonly budgets = {
    direct: new MemoryBudget(),
    connecting: new MemoryBudget(),
    writing: new MemoryBudget(),
    queued: new MemoryBudget(),
  };
  readonly #transport: Sender | undefined;

  constructor(app: App, from: Mailbox | undefined, transport: Sender | undefined) {
    this.app = app;
    this.from = from;
    this.#transport = transport;
    open.push(this);
  }

  /** Gives the refusals of single recipients. */
  deliver(message: Message, recipients: string[], signal?: AbortSignal): Promise<Refusal[]> {
    const { config, log } = this.app;
    return span('mail', { id: message.messageId, recipients: recipients.length }, async () => {
      if (this.#transport) return await this.#transport.send(message, recipients, signal);
      if (config.env === 'development') {
        await savePreview(config.root, message);
        log.info(`Development sends no mail. The one to ${recipients.join(', ')} is at /_fastr?tab=mail`);
      } else this.kept.push({ ...message, attachments: [] });
      return [];
    });
  }

  close(): void {
    open.splice(open.indexOf(this), 1);
    this.#transport?.close();
  }
}
