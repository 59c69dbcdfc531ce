// What `--owned` asks of an app, and adds to its User.
import { FastrError } from '#common';
import { fastrCommand } from '../terminal.ts';
import { hasAuth } from './app-facts.ts';
import type { Field } from './fields.ts';
import type { Resource } from './model.ts';
import { badName, type Name } from './names.ts';
import type { Plan } from './plan.ts';
import { lineEndOf, withImport } from './source-edits.ts';

const USER = 'app/models/user.ts';

export function checkOwnable(plan: Plan, name: Name, fields: Field[]): void {
  if (!hasAuth(plan.root)) {
    const fix = `Add them first: ${fastrCommand()} generate auth`;
    throw new FastrError('FASTR_BAD_VALUE', '--owned needs accounts, and this app has none.', fix);
  }
  if (name.snake === 'user') throw badName('A User cannot belong to an account.', 'Choose another name.');
  const clash = fields.find(({ key, name }) => key === 'userId' || name.camel === 'user');
  if (!clash) return;
  throw badName(
    `--owned gives every ${name.words} its user, so no field can be called ${clash.name.snake}.`,
    'Leave that field out, or choose another name.',
  );
}

export function refuseOwnedParents({ name, parents }: Resource): void {
  const parent = parents.find(({ isOwned }) => isOwned);
  if (!parent) return;
  throw badName(
    `Each ${parent.words} belongs to one account, and ${name.plural.words} would show it to every other.`,
    'Add --owned, or leave the reference out.',
  );
}

/**
 * An account's records go by cascade. MySQL checks each row as it goes, and would stop at a parent whose children are
 * still there, so User deletes those first. A later scaffold's line goes on top, since it may refer to an earlier one.
 */
export function deleteBeforeParents(plan: Plan, { name, fields }: Resource): void {
  const field = fields.find(({ hasOwnedParent, optional }) => hasOwnedParent && !optional);
  const hook = `this.beforeDestroy((user) => ${name.pascal}.ownedBy(user).deleteAll());`;
  const source = plan.read(USER) ?? '';
  if (!field || source.includes(`${name.pascal}.ownedBy(`)) return;

  const line = `${hook} // before the ${field.parent?.plural.words} that they refer to`;
  const hooked = source.replace(
    /^([ \t]*)static \{$/m,
    (start, indent) => `${start}${lineEndOf(source)}${indent}  ${line}`,
  );
  const imported =
    hooked !== source && withImport(USER, hooked, { name: name.pascal, from: `./${name.snake}.ts` });
  if (imported) plan.update(USER, imported);
  else plan.note(`So that MySQL can delete an account, start the static block of ${USER} with:\n  ${hook}`);
}
