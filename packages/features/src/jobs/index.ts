export { bullmq } from './bullmq.ts';
export { discardJob, type FoundJob, findJobs, retryJob } from './find.ts';
export { type Job, job } from './job.ts';
export { jobsPage } from './page/plugin.ts';
export { Discard } from './perform.ts';
export { jobs } from './plugin.ts';
export { queuedJobs, runJobs } from './testing.ts';
