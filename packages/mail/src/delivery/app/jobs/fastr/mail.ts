import { job } from 'fastr/jobs';
import { deliverStored } from '../../../../outbox.ts';
import { isPermanent } from '../../../../refusals.ts';

const options = {
  queue: 'mail',
  // Well past the wait for room and the ten minutes that a server may take to confirm, or it would cause a duplicate.
  timeout: '45m',
  retryIf: (error: unknown) => !isPermanent(error),
} as const;

export default job(import.meta.url, deliverStored, options);

// Names take turns, so small mail does not wait behind a backlog of these.
export const large = job(import.meta.url, deliverStored, { ...options, name: 'fastr/large_mail' });
