import { Name } from './names.ts';
import type { Plan } from './plan.ts';
import { fill } from './templates.ts';

export function planTask(plan: Plan, given: string): void {
  const name = Name.parse(given, 'a task');
  const data = { name, variable: name.variableOr('Task') };
  plan.create(`app/tasks/${name.path}.ts`, fill('task/task.ts.tt', data));
  plan.create(`test/tasks/${name.path}.test.ts`, fill('task/test.ts.tt', data));
}
