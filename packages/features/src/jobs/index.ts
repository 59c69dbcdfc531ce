export { bullmq } from './bullmq.ts';
export { type Job, job } from './job.ts';
export { Discard } from './perform.ts';
export { jobs } from './plugin.ts';
export { queuedJobs, runJobs } from './testing.ts';
