import { settings } from 'fastr';
import { bullmq, jobs } from 'fastr/jobs';
import { mail } from 'fastr/mail';
import { database } from 'fastr/plugins';

const { DATABASE_URL, REDIS_URL, SMTP_URL } = process.env;

export default settings((config) => {
  config.plugins.push(
    database({ url: DATABASE_URL }),
    jobs({ engine: REDIS_URL && bullmq({ url: REDIS_URL }) }),
    mail({ url: SMTP_URL, from: 'shop@example.com' }),
  );
});
