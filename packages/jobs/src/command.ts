import { FastrError } from 'fastr';
import { headlinesOf } from './error-text.ts';
import { countJobs, type Listed, listJobs, STATES } from './overview.ts';
import type { JobQueue } from './queue.ts';
import { discard, JobRow, retry, retryFailed } from './rows.ts';

const USAGE = `fastr jobs               count the jobs, and list the latest failures
fastr jobs work          work the queue, with no port, until a signal stops it
fastr jobs retry ID      run a job again, now and with all its attempts; --all takes every failed one
fastr jobs discard ID    delete a job that is not running`;
const MOST_LISTED = 20;

export async function runCommand(queue: JobQueue, args: string[], work: () => Promise<void>): Promise<void> {
  const [verb, id, ...rest] = args;
  if (args.includes('--help') || args.includes('-h')) console.log(USAGE);
  else if (verb === undefined) console.log(await report(queue));
  else if (verb === 'work' && id === undefined) await announceAndWork(queue, work);
  else if (verb === 'retry' && id === '--all' && rest.length === 0)
    console.log(`${await retryFailed()} job(s) will run again.`);
  else if ((verb === 'retry' || verb === 'discard') && id !== undefined && rest.length === 0) {
    if ((await (verb === 'retry' ? retry(id) : discard(id))) === 0) throw await notThere(id);
    console.log(verb === 'retry' ? 'The job will run again.' : 'The job is deleted.');
  } else {
    throw new FastrError(
      'FASTR_BAD_VALUE',
      `fastr jobs cannot take: ${printable(args.join(' '))}.`,
      `Use one of:\n${USAGE}`,
    );
  }
}

async function announceAndWork({ app, definitions }: JobQueue, work: () => Promise<void>): Promise<void> {
  app.requireSettings();
  // So that a missing table stops it, and is not outlasted as an outage is.
  await JobRow.exists();
  if (app.config.channels.isInProcess) {
    app.log.warn(
      'What jobs broadcast or refresh here reaches nobody, since this process has no clients. Add the redis() plugin.',
    );
  }
  app.log.info(`Working ${definitions.size} kind(s) of job (${app.config.env})`);
  await work();
}

async function report({ definitions }: JobQueue): Promise<string> {
  // Its error says to migrate, and the database's own does not.
  if (!(await JobRow.exists())) return 'No job is waiting, running or failed.';
  const counts = await countJobs();
  const width = Math.max(3, ...counts.map(({ name }) => name.length));
  const line = (name: string, cells: readonly unknown[]): string =>
    name.padEnd(width) + cells.map((cell) => String(cell).padStart(9)).join('');
  const table = counts.map((row) => {
    const note = definitions.has(row.name) ? '' : '  (no file in app/jobs has this name, so they wait)';
    return (
      line(
        printable(row.name),
        STATES.map((state) => row[state]),
      ) + note
    );
  });
  const failures = (await listJobs('troubled', MOST_LISTED)).map(describeFailure);
  return [
    line('job', STATES),
    ...table,
    ...(failures.length > 0 ? ['', 'Latest failures:', ...failures] : []),
  ].join('\n');
}

function describeFailure({ id, name, state, attempts, runAt, error }: Listed): string {
  const fate = state === 'waiting' ? `next at ${new Date(Number(runAt)).toISOString()}` : state;
  return [`${id}  ${name}, ${attempts} attempt(s), ${fate}`, ...headlinesOf(error)]
    .map(printable)
    .join('\n  ');
}

async function notThere(id: string): Promise<FastrError> {
  const [problem, fix] = (await JobRow.exists({ id }))
    ? ['That job is running.', 'Try again when it has ended.']
    : [`There is no job ${printable(id)}.`, 'It may be done. fastr jobs lists those that failed.'];
  return new FastrError('FASTR_NO_SUCH_JOB', problem, fix);
}

/** An error may quote what a user typed, which must not steer the terminal. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, '\uFFFD');
}
