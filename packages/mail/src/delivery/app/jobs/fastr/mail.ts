import { job } from 'fastr/jobs';
import { deliverStored } from '../../../outbox.ts';
import { isPermanent } from '../../../refusals.ts';

export default job(import.meta.url, deliverStored, {
  queue: 'mail',
  timeout: '5m',
  retryIf: (error) => !isPermanent(error),
});
