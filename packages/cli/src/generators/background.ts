import { fastrCommand } from '../terminal.ts';
import { requireDatabase } from './app-facts.ts';
import { Name } from './names.ts';
import type { Plan } from './plan.ts';
import { addPlugin } from './settings-file.ts';
import { fill } from './templates.ts';

export function planTask(plan: Plan, given: string): void {
  const name = Name.parse(given, 'a task');
  const data = { name, variable: name.variableOr('Task') };
  plan.create(`app/tasks/${name.path}.ts`, fill('task/task.ts.tt', data));
  plan.create(`test/tasks/${name.path}.test.ts`, fill('task/test.ts.tt', data));
}

export function planJob(plan: Plan, given: string): void {
  const name = Name.parse(given, 'a job', 'job');
  requireDatabase(plan.root);
  const data = { name, variable: name.variableOr('Job') };
  plan.create(`app/jobs/${name.path}.ts`, fill('job/job.ts.tt', data));
  plan.create(`test/jobs/${name.path}.test.ts`, fill('job/test.ts.tt', data));
  if (addPlugin(plan, 'jobs', 'fastr/jobs')) noteMigration(plan);
}

export function noteMigration(plan: Plan): void {
  plan.note(`Make the plugin's tables with: ${fastrCommand()} db migrate`);
}
