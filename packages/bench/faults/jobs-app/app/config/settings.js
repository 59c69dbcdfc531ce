import { settings } from 'fastr';
import { bullmq, jobs } from 'fastr/jobs';
import { database } from 'fastr/plugins';

const { DATABASE_URL, REDIS_URL } = process.env;

export default settings((config) => {
  config.plugins.push(
    database({ url: DATABASE_URL }),
    jobs({ engine: REDIS_URL && bullmq({ url: REDIS_URL }) }),
  );
});
