import { Controller, HttpError, type Reply } from 'fastr';
import {
  changeFailed,
  countJobs,
  discard,
  discardJob,
  findJobs,
  isJobId,
  LONGEST_SEARCH,
  retry,
  retryJob,
  STATES,
  textsOf,
} from '../../../../find.ts';
import { Jobs } from '../../../../queue.ts';
import { JobsPage } from '../../../plugin.ts';

const TOO_LATE = 'That job is running or gone, so nothing has changed.';

const jobCount = (count: number): string => `${count.toLocaleString('en')} ${count === 1 ? 'job' : 'jobs'}`;

export default class JobsController extends Controller {
  static {
    // A filter and no `beforeAction`, so that every plugin has said by then who is signed in.
    this.beforeFilter('requireStaff');
  }

  async index(): Promise<Reply> {
    const filter = this.#filter();
    const shownAt = Date.now();
    const [counts, { jobs, next }] = await Promise.all([countJobs(), findJobs(filter)]);
    const { definitions } = Jobs.get();
    const vars = {
      filter,
      next,
      shownAt,
      states: STATES,
      longestSearch: LONGEST_SEARCH,
      counts: counts.map((row) => ({ ...row, isKnown: definitions.has(row.name) })),
      jobs: jobs.map((job) => ({ ...job, ...textsOf(job) })),
      outcome: this.flash.jobsPage,
    };
    return this.render('template', 'fastr/jobs/index', { vars, layout: 'fastr/jobs/layout' });
  }

  retry(): Promise<Reply> {
    return this.#act(async () => ((await retryJob(this.param('id'))) ? 'The job will run again.' : TOO_LATE));
  }

  discard(): Promise<Reply> {
    return this.#act(async () => ((await discardJob(this.param('id'))) ? 'The job is deleted.' : TOO_LATE));
  }

  retryAll(): Promise<Reply> {
    return this.#act(async () => `${await this.#changeAll(retry)} will run again.`);
  }

  discardAll(): Promise<Reply> {
    return this.#act(async () => `Deleted ${await this.#changeAll(discard)}.`);
  }

  protected async requireStaff(): Promise<void> {
    const headers = { 'Cache-Control': 'no-store' };
    if ((await JobsPage.get().allow(this)) !== true) throw new HttpError(404, undefined, { headers });
    Object.assign(this.headers, headers);
  }

  /** Does the work, and goes back to the list that asked for it. */
  async #act(work: () => Promise<string>): Promise<Reply> {
    const list = this.path('fastr/jobs#index', this.#filter());
    this.flash.jobsPage = await work();
    return this.redirect(list);
  }

  /** What has failed since the page was shown is left, since nobody has seen it. */
  async #changeAll(change: typeof retry): Promise<string> {
    const shownAt = this.param('shownAt');
    if (!/^\d{1,15}$/.test(shownAt)) throw new HttpError(400, 'The parameter shownAt must be a time.');
    const { name, search } = this.#filter();
    return jobCount(await changeFailed(change, { name, search }, Number(shownAt)));
  }

  #filter() {
    const given = (key: string): string | undefined =>
      (this.params[key] !== undefined && this.param(key)) || undefined;
    const [wanted, name, search, after] = ['state', 'name', 'search', 'after'].map(given);
    const state = STATES.find((one) => one === wanted);
    if (state !== wanted) throw new HttpError(400, `The state must be one of ${STATES.join(', ')}.`);
    if (after && !isJobId(after)) throw new HttpError(400, "The parameter after must be a job's id.");
    if ([name, search].some((text = '') => text.length > LONGEST_SEARCH))
      throw new HttpError(400, `Search for at most ${LONGEST_SEARCH} characters.`);
    return { state, name, search: search?.trim() || undefined, after };
  }
}
