import type { Readable } from 'node:stream';
import { FastrError } from 'fastr';
import type { Message } from './message.ts';
import type { Refusal, SmtpError } from './refusals.ts';

/** What Fastr uses of a nodemailer transporter. */
interface Transporter {
  sendMail(mail: object): Promise<{ rejectedErrors?: Refusal[] } | undefined>;
  use(step: 'stream', plugin: (mail: Outgoing, done: () => void) => void): void;
  close?(): void;
}

interface Outgoing {
  readonly data: { onContent(): void };
  readonly message: { processFunc(process: (content: Readable) => Readable): void };
}

type Settings = Record<string, unknown>;

// The first covers the greeting too. The second is for the answer to the final dot (RFC 5321 §4.5.3.2.6): a server
// that is given up on there has usually taken the mail.
const TIMEOUTS = { connectionTimeout: 30_000, socketTimeout: 600_000 };
// Until the content begins, giving up risks no duplicate.
const ENVELOPE_MS = 60_000;
const RECIPIENT_MS = 1000;
const LOOPBACK = /^(localhost|127(\.\d+){3}|\[?::1\]?)$/i;

/** `given` is a URL, nodemailer's options, a transport for it, or a transporter that it has made. */
export async function transportOf(given: string | object): Promise<Transport> {
  if (typeof given === 'object' && 'sendMail' in given) return new Transport(given as Transporter, false);
  const { createTransport } = await import('nodemailer');
  const create = createTransport as unknown as (transport: object) => Transporter;
  if (typeof given === 'object' && 'send' in given) return new Transport(create(given), false);

  const { url, ...options } = (typeof given === 'string' ? { url: given } : given) as Settings;
  // Read here, since nodemailer would let its query override what follows.
  const settings: Settings = { ...options, ...(url === undefined ? {} : await readUrl(url)) };
  if (!settings.service && LOOPBACK.test(String(settings.host ?? 'localhost'))) {
    // A relay on this machine seldom has a certificate that anyone has signed.
    settings.tls = { rejectUnauthorized: false, ...(settings.tls as object) };
  } else if (settings.auth) settings.requireTLS = true;
  // In a pool, a mail may be waiting its turn. The others have no envelope.
  const isUntimed = ['socketTimeout', 'pool', 'SES', 'sendmail'].some((option) => settings[option]);
  return new Transport(create({ ...TIMEOUTS, ...settings }), !isUntimed);
}

export class Transport {
  readonly #transporter: Transporter;
  readonly #timesEnvelope: boolean;

  constructor(transporter: Transporter, timesEnvelope: boolean) {
    this.#transporter = transporter;
    this.#timesEnvelope = timesEnvelope;
    if (!timesEnvelope) return;
    transporter.use('stream', ({ message, data }, done) => {
      message.processFunc((content) => content.once('resume', data.onContent));
      done();
    });
  }

  /** Gives the refusals of single recipients. Any other failure rejects, and so does `signal`. */
  async send(message: Message, recipients: string[], signal?: AbortSignal): Promise<Refusal[]> {
    const { fieldsOf } = await import('./mime.ts');
    signal?.throwIfAborted();
    const aborter = new AbortController();
    const abort = (): void => aborter.abort(signal?.reason);
    signal?.addEventListener('abort', abort);
    const ms = ENVELOPE_MS + RECIPIENT_MS * recipients.length;
    const timer = this.#timesEnvelope ? setTimeout(() => aborter.abort(timedOut(ms)), ms) : undefined;
    try {
      const info = await new Promise<Awaited<ReturnType<Transporter['sendMail']>>>((resolve, reject) => {
        // Not every transport heeds the signal.
        aborter.signal.addEventListener('abort', () => reject(aborter.signal.reason));
        const sending = this.#transporter.sendMail({
          ...fieldsOf(message, recipients),
          disableFileAccess: true,
          disableUrlAccess: true,
          signal: aborter.signal,
          ...(timer && { onContent: () => clearTimeout(timer) }),
        });
        Promise.resolve(sending).then(resolve, reject);
      });
      return info?.rejectedErrors ?? [];
    } catch (error) {
      // It has these only when the server took no recipient.
      const { rejectedErrors = [] } = Object(error) as SmtpError;
      if (rejectedErrors.length > 0) return rejectedErrors;
      throw error;
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', abort);
    }
  }

  close(): void {
    this.#transporter.close?.();
  }
}

function timedOut(ms: number): Error {
  const problem = `The mail server was not ready for a mail's content within ${ms / 1000} s.`;
  return Object.assign(new Error(problem), { code: 'ETIMEDOUT' });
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
