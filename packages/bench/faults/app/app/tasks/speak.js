import { log, task } from 'fastr';

export default task(import.meta.url, () => {
  log.info('From a task');
  return 'spoken';
});
