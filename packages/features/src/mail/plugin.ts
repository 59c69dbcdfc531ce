import { join } from 'node:path';
import { type App, checkOptions, FastrError, type Plugin } from 'fastr';
import { inspectorTab } from '../inspector/index.ts';
import { type Address, mailboxOf } from './address.ts';
import { mailTab } from './inspector-tab.ts';
import { hasJobs, Mailer, Mails } from './mailer.ts';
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
  let mailer: Mailer;
  let stopWatching: (() => void) | undefined;

  return {
    name: 'mail',
    configure({ plugins, env }) {
      plugins.push(inspectorTab(mailTab), folderForJobs('mail', import.meta.dirname));
      // A worker claims only the jobs that it knows, so development, which has none of these, leaves real mail alone.
      if (env !== 'development')
        plugins.push(folderForJobs('mail delivery', join(import.meta.dirname, 'delivery')));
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
      app.provide(Mails, mailer);
      if (env === 'development' && hasJobs(app)) stopWatching = watchForStrayMail(app);
    },
    beforeShutdown() {
      stopWatching?.();
      mailer.close();
    },
  };
}

/** A plugin that brings the folder only to an app with jobs. An app that only sends need have no database. */
function folderForJobs(name: string, folder: string): Plugin {
  let booting: App | undefined;
  return {
    name,
    beforeBoot(app) {
      booting = app;
    },
    get appFolder() {
      return booting && hasJobs(booting) ? folder : undefined;
    },
  };
}

// Not at once, since the database may boot after this plugin.
const FIRST_LOOK_MS = 500;
const LOOK_MS = 5000;

/** Says once that the queue holds mail which this process will not send. Gives a function that stops it. */
function watchForStrayMail({ log }: App): () => void {
  let isStopped = false;
  let timer = setTimeout(look, FIRST_LOOK_MS).unref();

  async function look(): Promise<void> {
    const { Model } = await import('fastr/record');
    const sql = "select 1 from fastr_jobs where name in ('fastr/mail', 'fastr/large_mail') limit 1";
    // An outage or a missing table is the worker's to report.
    const found = isStopped ? [] : await Model.query(sql).catch(() => []);
    if (isStopped) return;
    if (found.length === 0) timer = setTimeout(look, LOOK_MS).unref();
    else {
      log.warn(
        "The queue holds another environment's mail. Development sends none, so this process leaves it alone. To send it, set NODE_ENV=production.",
      );
    }
  }

  return () => {
    isStopped = true;
    clearTimeout(timer);
  };
}
