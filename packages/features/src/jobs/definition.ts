import { fileURLToPath } from 'node:url';
import { type App, badValue, checkOptions, type Duration, FastrError, toCount, toMilliseconds } from 'fastr';
import { type Schedule, scheduleOf } from './cron.ts';

export interface JobOptions {
  /** What it is stored under. Default: its file's path under `app/jobs`. Set it to keep that when the file moves. */
  name?: string;
  /** Default: 10. */
  attempts?: number;
  /** For one attempt. Default: `'10m'`. */
  timeout?: Duration;
  /** Default: `'default'`. */
  queue?: string;
  /** The wait after that attempt has failed. By default it grows, so that ten attempts span about a day. */
  backoff?(attempt: number): Duration;
  /** Says whether an error is worth a retry. If not, the job has failed for good, and is kept. */
  retryIf?(error: unknown): boolean;
  /** Enqueues it, with no argument, at these times: `'30 2 * * *'`. */
  cron?: string;
  /** Of `cron`. Default: UTC. */
  timeZone?: string;
}

export interface Attempt {
  /** Aborts at the timeout, and when a drain is about to end. */
  readonly signal: AbortSignal;
  /** From 1. */
  readonly attempt: number;
}

export interface Definition {
  readonly name: string;
  readonly file: string;
  readonly work: (argument: never, attempt: Attempt) => unknown;
  readonly attempts: number;
  readonly timeoutMs: number;
  readonly queue: string;
  readonly backoff: JobOptions['backoff'];
  readonly retryIf: JobOptions['retryIf'];
  readonly schedule: Schedule | undefined;
}

export type Definitions = ReadonlyMap<string, Definition>;

const FOLDER = 'app/jobs';
const LONGEST_TIMER = 2 ** 31 - 1;

/** By the function that `job()` gave. */
export const definitions = new WeakMap<object, Definition>();

export function define(url: string, work: Definition['work'], options: JobOptions): Definition {
  if (typeof url !== 'string' || !url.startsWith('file:'))
    throw badValue("A job's first argument", url, 'import.meta.url');
  if (typeof work !== 'function') throw badValue("A job's second argument", work, 'a function');
  checkOptions('job', options, [
    'name',
    'attempts',
    'timeout',
    'queue',
    'backoff',
    'retryIf',
    'cron',
    'timeZone',
  ]);
  const file = fileURLToPath(url);
  const {
    name = nameOf(file),
    attempts = 10,
    timeout = '10m',
    queue = 'default',
    backoff,
    retryIf,
    cron,
    timeZone,
  } = options;
  if (typeof name !== 'string' || !/^\P{C}{1,200}$/u.test(name))
    throw badValue("A job's name", name, '1 to 200 characters');
  for (const [option, given] of Object.entries({ backoff, retryIf })) {
    if (given !== undefined && typeof given !== 'function')
      throw badValue(`A job's ${option}`, given, 'a function');
  }
  const timeoutMs = toWait("A job's timeout", timeout);
  if (timeoutMs < 1 || timeoutMs > LONGEST_TIMER)
    throw badValue("A job's timeout", timeout, "one from '1ms' to '24d'");
  return {
    name,
    file,
    work,
    attempts: toCount(attempts, "A job's attempts", 1),
    timeoutMs,
    queue: checkQueueName(queue),
    backoff,
    retryIf,
    schedule: scheduleOf(cron, timeZone),
  };
}

export function checkQueueName(queue: unknown): string {
  if (typeof queue === 'string' && /^[\w-]{1,64}$/.test(queue)) return queue;
  throw badValue("A queue's name", queue, 'letters, digits, _ and -');
}

/** Every job that the files in `app/jobs` export, the plugins' too. */
export async function loadDefinitions(app: App): Promise<Definitions> {
  const found = new Map<string, Definition>();
  for (const module of (await app.modules(FOLDER)).values()) {
    for (const definition of Object.values(module).flatMap(
      (value) => definitions.get(value as object) ?? [],
    )) {
      const other = found.get(definition.name) ?? definition;
      if (other !== definition) {
        const files = [...new Set([other.file, definition.file])].join(' and ');
        const problem = `Two jobs, in ${files}, are named ${definition.name}.`;
        throw new FastrError('FASTR_BAD_JOB', problem, 'Give one of them a file or a name of its own.');
      }
      found.set(definition.name, definition);
    }
  }
  return found;
}

export function notInFolder(file: string): FastrError {
  const problem = `The job in ${file} is not exported by a file in ${FOLDER}, so no worker would find it.`;
  return new FastrError('FASTR_BAD_JOB', problem, `Write it as export default job(…) in ${FOLDER}/NAME.ts.`);
}

function nameOf(file: string): string {
  const [, name] = /^.*\/app\/jobs\/(.+)\.m?[jt]s$/.exec(file.replaceAll('\\', '/')) ?? [];
  if (name === undefined) throw notInFolder(file);
  return name.normalize();
}

/** A duration that can be added to the time of day, and still be stored. */
export function toWait(name: string, duration: unknown): number {
  const ms = toMilliseconds(duration, name);
  if (ms < 1e15) return ms;
  throw badValue(name, duration, 'a shorter duration');
}
