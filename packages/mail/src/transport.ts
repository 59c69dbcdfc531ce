import { FastrError } from 'fastr';
import type { Message } from './message.ts';
import type { SmtpError } from './refusals.ts';

/** What Fastr uses of a nodemailer transporter. */
export interface Transporter {
  sendMail(mail: object): Promise<{ rejectedErrors?: SmtpError[] }>;
  close?(): void;
}

type Settings = Record<string, unknown>;

// Its own socket timeout is ten minutes.
const TIMEOUTS = { connectionTimeout: 10_000, greetingTimeout: 30_000, socketTimeout: 60_000 };
const LOOPBACK = /^(localhost|127(\.\d+){3}|\[?::1\]?)$/i;

/** `given` is a URL, nodemailer's options, a transport for it, or a transporter that it has made. */
export async function transporterOf(given: string | object): Promise<Transporter> {
  if (typeof given === 'object' && 'sendMail' in given) return given as Transporter;
  const { createTransport } = await import('nodemailer');
  const create = createTransport as (transport: object) => Transporter;
  if (typeof given === 'object' && 'send' in given) return create(given);

  const { url, ...options } = (typeof given === 'string' ? { url: given } : given) as Settings;
  // Read here, since nodemailer would let its query override what follows.
  const settings: Settings = { ...TIMEOUTS, ...options, ...(url === undefined ? {} : await readUrl(url)) };
  if (!settings.service && LOOPBACK.test(String(settings.host ?? 'localhost'))) {
    // A relay on this machine seldom has a certificate that anyone has signed.
    return create({ ...settings, tls: { rejectUnauthorized: false, ...(settings.tls as object) } });
  }
  return create(settings.auth ? { ...settings, requireTLS: true } : settings);
}

/** Gives the refusals of single recipients. Any other failure rejects. */
export async function transmit(
  transporter: Transporter,
  message: Message,
  recipients: string[],
): Promise<SmtpError[]> {
  const { from, to, cc, replyTo, subject, text, html, headers, messageId } = message;
  const attachments = message.attachments.map(({ name, content, type }) => ({
    filename: name,
    content: Buffer.from(content, 'base64'),
    contentType: type,
  }));
  // An API's transport may read `bcc` in place of the envelope. One for SMTP leaves it out of the headers.
  const bcc = message.bcc.filter(({ address }) => recipients.includes(address));
  try {
    const info = await transporter.sendMail({
      ...{ from, to, cc, bcc, replyTo, subject, text, html, headers, attachments, messageId },
      envelope: { from: from.address, to: recipients },
      disableFileAccess: true,
      disableUrlAccess: true,
    });
    return info?.rejectedErrors ?? [];
  } catch (error) {
    const { rejectedErrors = [] } = Object(error) as SmtpError;
    if (rejectedErrors.length >= recipients.length) return rejectedErrors;
    throw error;
  }
}

async function readUrl(url: unknown): Promise<Settings> {
  const text = String(url).trim();
  // The URL itself stays out of the message, since it may hold a password.
  if (
    !/^smtps?:\/\//i.test(text) ||
    !URL.canParse(text) ||
    new URL(text).hash ||
    new URL(text).pathname.length > 1
  ) {
    const fix =
      'Write smtp://user:password@host:587 or smtps://…:465, and percent-encode any of @ / ? # % in the password.';
    throw new FastrError('FASTR_BAD_OPTION', "The mail server's URL cannot be read.", fix);
  }
  const { parseConnectionUrl } = await import('nodemailer/lib/shared');
  return parseConnectionUrl(text) as Settings;
}
