import { badValue, type Controller, checkOptions, type Plugin, service } from 'fastr';

export interface JobsPageOptions {
  /** Default: `'/admin/jobs'`. */
  path?: string;
  /** Asked for each request. Only `true` lets it in, and anything else gives a 404. */
  allow(handler: Controller): boolean | undefined | Promise<boolean | undefined>;
}

export const JobsPage = service<Pick<JobsPageOptions, 'allow'>>('jobsPage');

/**
 * The queue for staff, in production too: counts, search, errors, retry and discard.
 *
 * @example
 * config.plugins.push(jobsPage({ allow: ({ session }) => session.isStaff === true }));
 */
export function jobsPage(options: JobsPageOptions): Plugin {
  checkOptions('jobsPage', options ?? {}, ['path', 'allow']);
  const { path = '/admin/jobs', allow } = options ?? {};
  if (typeof allow !== 'function')
    throw badValue("jobsPage's option allow", allow, 'a function that gives true for staff: (handler) => …');
  if (typeof path !== 'string' || !/^(\/[\p{L}\p{N}_.~-]+)+\/?$|^\/$/u.test(path))
    throw badValue("jobsPage's option path", path, "a path with no variables, such as '/admin/jobs'");
  const base = path.replace(/\/$/, '');

  return {
    name: 'jobsPage',
    requires: ['jobs'],
    appFolder: import.meta.dirname,
    beforeBoot: (app) => app.provide(JobsPage, { allow }),
    routes(route) {
      route.get(base || '/', 'fastr/jobs#index');
      route.post(`${base}/retry`, 'fastr/jobs#retryAll');
      route.post(`${base}/discard`, 'fastr/jobs#discardAll');
      route.post(`${base}/:id/retry`, 'fastr/jobs#retry');
      route.post(`${base}/:id/discard`, 'fastr/jobs#discard');
    },
  };
}
