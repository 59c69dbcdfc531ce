// The entry of each task thread.
import { dirname, parse } from 'node:path';
import { fileURLToPath } from 'node:url';
import { receiveMessageOnPort } from 'node:worker_threads';
import { LSpace } from 'fastr/lspace';
import { registerTypeScript } from './app/loader/register.ts';
import { packageAbove } from './support/files.ts';
import { log, shareLogOutput } from './support/log.ts';
import { LogOutput } from './support/log-output.ts';
import { cloneableOf, type Job, notCloneable, type Outcome } from './tasks/job.ts';
import { markTaskThread, workOf } from './tasks/task.ts';

const failJob = LSpace.variable<((error: unknown) => void) | undefined>(Symbol('failJob'));

markTaskThread();
// Otherwise what one task left behind would end the thread under the next.
for (const event of ['uncaughtException', 'unhandledRejection']) {
  process.on(event, (error) => (failJob.get() ?? logStray)(error));
}

export default function runJob(job: Job): Promise<void> {
  shareLogOutput(new LogOutput(job.log.level, job.log.readable));
  const space = new LSpace(job.values, null);
  return space.enter(async () => {
    const outcome = await new Promise<unknown>((resolve, reject) => {
      failJob.set(reject);
      perform(job).then(resolve, reject);
    }).then((value): Outcome => ({ value }), failure);
    failJob.set(undefined);
    try {
      job.port.postMessage(outcome);
    } catch (error) {
      job.port.postMessage(
        failure(notCloneable("A task's result or error", new Error((error as Error).message))),
      );
    }
    job.port.close();
  });
}

async function perform(job: Job): Promise<unknown> {
  const argument = receiveMessageOnPort(job.port)?.message;
  const folder = dirname(fileURLToPath(job.url));
  await registerTypeScript(packageAbove(folder) ?? parse(folder).root);
  await import(job.url);
  if (receiveMessageOnPort(job.port)) return undefined;
  const cancelled = new AbortController();
  job.port.on('message', () => cancelled.abort());
  return workOf(job)(argument, { signal: cancelled.signal });
}

function failure(error: unknown): Outcome {
  if (!(error instanceof Error)) return { error, fields: {} };
  // A plain copy, since a DOMException, or a cause that holds a function, would not survive cloning.
  const copy = Object.assign(new Error(error.message), { stack: error.stack });
  const cause = error.cause === undefined ? [] : [['cause', error.cause] as const];
  return { error: copy, fields: cloneableOf([['name', error.name], ...cause, ...Object.entries(error)]) };
}

function logStray(error: unknown): void {
  log.error('A task raised an error after it had finished', error);
}
