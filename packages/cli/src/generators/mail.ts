import { hasDatabase, viewEngineOf } from './app-facts.ts';
import { noteMigration } from './background.ts';
import { Name } from './names.ts';
import type { Plan } from './plan.ts';
import { addPlugin } from './settings-file.ts';
import { fill } from './templates.ts';

const OPTIONS = "{ url: process.env.SMTP_URL, from: process.env.MAIL_FROM ?? 'noreply@example.com' }";

export function planMail(plan: Plan, given: string): void {
  const name = Name.parse(given, 'a mail', 'mail');
  const engine = viewEngineOf(plan.root);
  const data = { name, send: hasDatabase(plan.root) ? 'queueMail' : 'sendMail' };
  plan.create(`app/mails/${name.path}.ts`, fill('mail/mail.ts.tt', data));
  for (const kind of ['html', 'txt']) {
    plan.create(`app/views/mail/${name.path}.${kind}.${engine}`, fill(`mail/${engine}/${kind}.tt`, data));
  }
  plan.create(`test/mails/${name.path}.test.ts`, fill('mail/test.ts.tt', data));
  if (addMailing(plan)) noteMigration(plan);
}

/** Adds the layout and the plugins that mail needs. Says whether those have new tables. */
export function addMailing(plan: Plan): boolean {
  const engine = viewEngineOf(plan.root);
  const canQueue = hasDatabase(plan.root);
  plan.provide(`app/views/layouts/mail.${engine}`, fill(`mail/${engine}/layout`));
  const lackedJobs = canQueue && addPlugin(plan, 'jobs', 'fastr/jobs');
  const lackedMail = addPlugin(plan, 'mail', 'fastr/mail', OPTIONS);
  if (lackedMail) {
    plan.note(
      'Development shows mail at /_fastr?tab=mail. Production needs SMTP_URL and MAIL_FROM, and APP_URL for links.',
    );
  }
  return lackedJobs || (canQueue && lackedMail);
}
