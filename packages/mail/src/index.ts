export { queueMail, sendMail, sentMail } from './mailer.ts';
export type { Mail } from './message.ts';
export { mail } from './plugin.ts';
