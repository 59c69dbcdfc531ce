import { join } from 'node:path';
import { type Config, checkOptions, FastrError, type Plugin } from 'fastr';
import { inspectorTab } from 'fastr/plugins';
import { type Address, mailboxOf } from './address.ts';
import { mailTab } from './inspector-tab.ts';
import { hasJobs, Mailer } from './mailer.ts';
import { watchForStrayMail } from './stray-mail.ts';
import { transportOf } from './transport.ts';

export interface MailOptions {
  /** `smtp://user:password@host:587` or `smtps://…`. */
  url?: string | undefined;
  /** In place of `url`: nodemailer's options, any of its transports, or a transporter that it has made. */
  transport?: object | undefined;
  /** For mail that names no sender. */
  from?: Address | undefined;
}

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
  const sender = from === undefined ? undefined : mailboxOf('from', from);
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
    async afterBoot(app) {
      const { env } = app.config;
      const way = transport ?? url;
      const sends = env !== 'development' && env !== 'test';
      if (sends && !way) {
        const fix = 'Set SMTP_URL, or whatever the settings give mail() as its url or transport.';
        throw new FastrError('FASTR_NO_MAILER', `mail() has no server to send to, which ${env} needs.`, fix);
      }
      mailer = new Mailer(app, sender, sends && way ? await transportOf(way) : undefined);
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
