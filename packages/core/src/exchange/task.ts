import { defineTask, type Host, type Task, type Work } from '#tasks';
import { HttpError } from '../support/http-error.ts';
import { reportHere } from './failures.ts';
import { currentLogOutput } from './runtime.ts';

const host: Host = {
  logOutput: currentLogOutput,
  report: (error, line) => reportHere(error, 'A task', line),
  busy: (message) => new HttpError(503, message),
};

/**
 * Makes `work` run on a worker thread. Call it at the top of a file, which each thread loads.
 *
 * @example
 * export default task(import.meta.url, (text: string) => expensiveHash(text));
 */
export function task<A = void, R = unknown>(url: string, work: Work<A, R>): Task<A, Awaited<R>> {
  return defineTask(host, url, work);
}
