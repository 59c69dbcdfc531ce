import { Name } from './names.ts';
import type { Plan } from './plan.ts';
import { fill } from './templates.ts';

export function planPlugin(plan: Plan, given: string): void {
  const name = Name.parseFlat(given, 'a plugin', 'plugin');
  const header = `x-${name.snake.match(/[a-z\d]+/g)?.join('-') ?? 'custom'}-plugin`;
  plan.create(`custom/plugins/${name.snake}/plugin.ts`, fill('plugin/plugin.ts.tt', { name, header }));
  plan.create(`test/plugins/${name.snake}.test.ts`, fill('plugin/test.ts.tt', { header }));
}
