export type { Mail } from './message.ts';
export { mail } from './plugin.ts';
export { queueMail, sendMail, sentMail } from './send.ts';
