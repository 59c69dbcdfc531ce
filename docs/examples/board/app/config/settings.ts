import { settings } from 'fastr';
import { compress, database, inspector, live, redis } from 'fastr/plugins';

const clock = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short', timeZone: 'UTC' });

export default settings((config) => {
  config.limits.upload = '11mb';
  config.helpers.time = (date: Date) => `${clock.format(date)} UTC`;
  config.plugins.push(
    compress(),
    database({ url: process.env.DATABASE_URL ?? `sqlite:db/${config.env}.sqlite3` }),
    live(),
    inspector(), // at /_fastr, in development only
  );
  if (process.env.REDIS_URL) config.plugins.push(redis());
});
