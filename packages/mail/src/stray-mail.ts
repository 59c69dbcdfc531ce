import type { App } from 'fastr';

// Not at once, since the database may boot after this plugin.
const FIRST_LOOK_MS = 500;
const LOOK_MS = 5000;

/** Says once that the queue holds mail which this process will not send. Gives a function that stops it. */
export function watchForStrayMail({ log }: App): () => void {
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
