import type { Mistake } from './mistake.ts';
import type { Script } from './script.ts';
import { parentOf, Tree } from './syntax.ts';
import { isAssigned, ViewCode } from './view-code.ts';

/** In EJS a name is a plain variable, so a view that assigns to `locals.name` and then reads `name` gets the old value. */
export function checkAssignedLocals(file: string, script: Script): Mistake[] {
  const tree = file.endsWith('.ejs') && script.code.includes('locals') && Tree.of(script, 'commonjs');
  if (!tree) return [];
  const view = new ViewCode(file, tree);
  return [...view.members].flatMap(([node, name]) => {
    if (!tree.textOf(node).startsWith('locals') || !isAssigned(node)) return [];
    const { end } = parentOf(node) ?? node;
    if (!view.references.some((id) => id.name === name && id.start >= end && !view.scopes.bindingOf(id)))
      return [];
    const message = `An assignment to locals.${name} does not change ${name}. Write: let ${name} = locals.${name} ?? …`;
    return [{ ...script.placeOf(node.start), message }];
  });
}
