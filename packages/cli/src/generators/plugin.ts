import { fastrCommand } from '../terminal.ts';
import { hasAuth, requireDatabase } from './app-facts.ts';
import { addMigration } from './migration.ts';
import { Name } from './names.ts';
import type { Plan } from './plan.ts';
import { fill } from './templates.ts';

export function planPlugin(plan: Plan, given: string, isApp: boolean): void {
  const name = Name.parseFlat(given, 'a plugin', 'plugin');
  // Headers and package names are ASCII.
  const slug = name.snake.match(/[a-z\d]+/g)?.join('-') ?? 'custom';
  if (isApp) planFeature(plan, name, slug);
  else {
    const header = `x-${slug}-plugin`;
    plan.create(`custom/plugins/${name.snake}/plugin.ts`, fill('plugin/plugin.ts.tt', { name, header }));
    plan.create(`test/plugins/${name.snake}.test.ts`, fill('plugin/test.ts.tt', { header }));
  }
}

/** Each name in it starts with the plugin's, since the app and all its plugins share one set of them. */
function planFeature(plan: Plan, name: Name, slug: string): void {
  requireDatabase(plan.root);
  const folder = `custom/plugins/${name.snake}`;
  const kebab = name.snake.replaceAll('_', '-');
  const data = {
    name,
    slug,
    kebab,
    table: `${name.snake}_notes`,
    command: `${kebab}-note`,
    hasAuth: hasAuth(plan.root),
  };
  const filled = (template: string): string => fill(`plugin/app/${template}.tt`, data);
  for (const [file, template] of Object.entries({
    'plugin.ts': 'plugin.ts',
    'package.json': 'package.json',
    [`app/controllers/${name.snake}/notes_controller.ts`]: 'controller.ts',
    'app/models/note.ts': 'model.ts',
    [`app/views/${name.snake}/notes/index.ejs`]: 'view.ejs',
    [`public/${name.snake}/notes.css`]: 'stylesheet.css',
  })) {
    plan.create(`${folder}/${file}`, filled(template));
  }
  addMigration(
    plan,
    `create_${data.table}`,
    filled('migration.ts'),
    'Make its table with',
    `${folder}/db/migrations`,
  );
  plan.create(`test/plugins/${name.snake}.test.ts`, filled('test.ts'));
  plan.note(`Add a note with: ${fastrCommand()} ${data.command} Hello`);
  plan.note(`See it at /${name.snake}`);
}
