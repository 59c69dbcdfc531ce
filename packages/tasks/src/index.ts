// Functions that run on worker threads. It knows nothing of HTTP. Apps cannot import this entry.
export { checkTask, defineTask, type Task, type Work } from './task.ts';
export { type Host, restartTaskThreads } from './threads.ts';
