import { settings } from 'fastr';
import { database, redis } from 'fastr/plugins';

const { DATABASE_URL, REDIS_URL, TIMEOUT } = process.env;

export default settings((config) => {
  if (process.env.STUCK) config.timeouts.stuck = process.env.STUCK;
  config.trustProxy = ['loopback'];
  config.plugins.push(database({ url: DATABASE_URL ?? `sqlite:${config.root}/db/faults.sqlite3` }));
  if (REDIS_URL) config.plugins.push(redis({ url: REDIS_URL }));
  if (TIMEOUT) Object.assign(config.timeouts, { headers: TIMEOUT, body: TIMEOUT, keepAlive: TIMEOUT });
});
