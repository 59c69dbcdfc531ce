import { parseSync } from 'oxc-parser';
import { findSource } from '#loader';
import type { Plan } from './plan.ts';
import { callbackOf, insertStatement, withImport } from './source-edits.ts';

export function settingsFile(plan: Plan): string {
  return findSource(plan.root, 'app/config/settings') ?? 'app/config/settings.ts';
}

/**
 * Adds a plugin to the settings, unless they import it already. Where the file's shape leaves no sure place for it,
 * the user is given the lines instead. Says whether it was missing.
 */
export function addPlugin(plan: Plan, name: string, from: string, options = ''): boolean {
  const file = settingsFile(plan);
  const source = plan.read(file) ?? '';
  const imports = parseSync(file, source).module.staticImports.filter(
    ({ moduleRequest }) => moduleRequest.value === from,
  );
  if (imports.some(({ entries }) => entries.some(({ importName }) => importName.name === name))) return false;

  const callback = callbackOf(file, source);
  const line = `${callback?.param ?? 'config'}.plugins.push(${name}(${options}));`;
  const wanted = { name, from, isNamed: true };
  const added =
    callback && 'body' in callback.body && insertStatement(source, callback.body, /^return\b/, line);
  const changed = added && withImport(file, added, wanted);
  if (changed && callbackOf(file, changed)) plan.update(file, changed);
  else
    plan.note(
      `Fastr found no sure place in ${file}, and left it alone. Add this to it:\n  import { ${name} } from '${from}';\n  ${line}`,
    );
  return true;
}
