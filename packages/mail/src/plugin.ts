import { join } from 'node:path';
import { type Config, checkOptions, FastrError, type Plugin } from 'fastr';
import { inspectorTab } from 'fastr/plugins';
import { type Address, mailboxOf } from './address.ts';
import { mailTab } from './inspector-tab.ts';
import { hasJobs, Mailer } from './mailer.ts';
import { watchForStrayMail } from './stray-mail.ts';
import { type Transport, transportOf } from './transport.ts';

export interface MailOptions {
  /** `smtp://user:password@host:587` or `smtps://…`. */
  url?: string | undefined;
  /** In place of `url`: nodemailer's options, any of its transports, or a transporter that it has made. */
  transport?: object | undefined;
  /** For mail that names no sender. */
  from?: Address | undefined;
}

/** What generated settings fall back on, for development. */
const PLACEHOLDER = 'noreply@example.com';
const NO_SERVER =
  'SMTP_URL is not set. mail() needs a server, such as smtp://user:password@host:587, or a transport.';

/** For a console or a command, which may run without a server until it sends. */
const noTransport: Pick<Transport, 'send' | 'close'> = {
  send: () =>
    Promise.reject(new FastrError('FASTR_NO_MAILER', NO_SERVER, 'Put it in the environment or in .env.')),
  close() {},
};

/**
 * Lets the app call `sendMail` and `queueMail`. Development and tests send nothing.
 *
 * @example
 * config.plugins.push(mail({ url: process.env.SMTP_URL, from: 'Shop <shop@example.com>' }));
 */
export function mail(options: MailOptions = {}): Plugin {
  checkOptions('mail', options, ['url', 'transport', 'from']);
  const { url, transport, from } = options;
  if (url && transport)
    throw new FastrError(
      'FASTR_BAD_OPTION',
      'mail() has both a url and a transport.',
      'Give it one of them.',
    );
  const way = transport ?? url;
  const sender = from === undefined || from === '' ? undefined : mailboxOf('from', from);
  let settings: Config | undefined;
  let mailer: Mailer;
  let stopWatching: (() => void) | undefined;

  return {
    name: 'mail',
    // The table is for queued mail, and an app that only sends need have no database.
    get appFolder() {
      return settings && hasJobs(settings) ? import.meta.dirname : undefined;
    },
    configure(config) {
      settings = config;
      config.plugins.push(inspectorTab(mailTab), deliveryJobs(config));
    },
    missingSettings: (config) =>
      [
        !way && NO_SERVER,
        // With no such option, each mail names its own.
        'from' in options &&
          (!sender || sender.address === PLACEHOLDER) &&
          "MAIL_FROM is not set. It is the sender of the app's mail, such as 'Shop <shop@your-domain>'.",
        !config.url?.trim() &&
          'APP_URL is not set. Links in mail start with it, such as https://example.com.',
      ].filter((line) => line !== false),
    async afterBoot(app) {
      const { env } = app.config;
      const sends = env !== 'development' && env !== 'test';
      mailer = new Mailer(app, sender, sends ? (way ? await transportOf(way) : noTransport) : undefined);
      if (env === 'development' && hasJobs(app.config)) stopWatching = watchForStrayMail(app);
    },
    beforeShutdown() {
      stopWatching?.();
      mailer.close();
    },
  };
}

/** A worker claims only the jobs that it knows, so development, which has none of these, leaves real mail alone. */
function deliveryJobs(config: Config): Plugin {
  return {
    name: 'mail delivery',
    get appFolder() {
      return hasJobs(config) && config.env !== 'development'
        ? join(import.meta.dirname, 'delivery')
        : undefined;
    },
  };
}
