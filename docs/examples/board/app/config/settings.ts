import { settings } from 'fastr';
import { jobs } from 'fastr/jobs';
import { mail } from 'fastr/mail';
import { compress, database, inspector, live, openapi, rateLimitStore, redis } from 'fastr/plugins';
import { tokenOf } from '../../lib/auth/requests.ts';

const clock = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short', timeZone: 'UTC' });

export default settings((config) => {
  config.limits.upload = '11mb';
  config.helpers.time = (date: Date) => `${clock.format(date)} UTC`;
  config.helpers.plural = (count: number, noun: string) =>
    `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
  config.plugins.push(
    compress(),
    database({ url: process.env.DATABASE_URL ?? `sqlite:db/${config.env}.sqlite3` }),
    live({ viewer: tokenOf }),
    rateLimitStore(),
    jobs(),
    mail({ url: process.env.SMTP_URL, from: process.env.MAIL_FROM ?? 'Board <noreply@example.com>' }),
    openapi({ title: 'Board', path: '/openapi.json' }),
    inspector(), // at /_fastr, in development only
  );
  if (process.env.REDIS_URL) config.plugins.push(redis());
});
