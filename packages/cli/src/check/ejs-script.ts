import { join } from 'node:path';
import { readText } from '#loader';
import type { Mistake } from './mistake.ts';
import { Script } from './script.ts';
import { parentOf, Tree } from './syntax.ts';
import { isAssigned, ViewCode } from './view-code.ts';

const EJS_TAG = /<%(?!%)([=_#-]?)([\s\S]*?)[_-]?%>/g;

/** An EJS view's code without its markup. */
export function scriptOfEjs(root: string, file: string): Script {
  const source = Script.ofSource(file, readText(join(root, file)));
  const script = new Script();
  script.files.add(file);
  for (const { 1: mark = '', 2: body = '', index } of source.code.matchAll(EJS_TAG)) {
    if (mark === '#' || body.trim() === '') continue;
    const isPrinted = mark === '=' || mark === '-';
    const place = source.placeOf(index + '<%'.length + mark.length + body.search(/\S/));
    if (isPrinted) script.glue('__fastr.print(');
    script.add(isPrinted ? body.trim().replace(/;$/, '') : body.trim(), place);
    script.glue(isPrinted ? '\n);' : '\n;');
  }
  return script;
}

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
