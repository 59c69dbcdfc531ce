// Who may reach a scaffold's records: what `--owned` and `--shared` ask of an app, and add to its User.
import { FastrError } from '#common';
import { fastrCommand } from '../terminal.ts';
import { hasAuth } from './app-facts.ts';
import type { Field } from './fields.ts';
import type { Resource } from './model.ts';
import { badName, type Name } from './names.ts';
import type { Plan } from './plan.ts';
import { lineEndOf, withImport } from './source-edits.ts';

const USER = 'app/models/user.ts';

const CHOICE =
  '\n  --owned   each account sees only its own\n  --shared  anyone who signs up can read, change and delete all of them';

/** With accounts there is no safe guess, so a scaffold must say whose its records are. */
export function checkAccess(
  plan: Plan,
  name: Name,
  { isOwned, isShared }: { isOwned: boolean; isShared: boolean },
): void {
  const refusal = (problem: string, fix: string): Error => new FastrError('FASTR_BAD_VALUE', problem, fix);
  if (!hasAuth(plan.root)) {
    if (!isOwned && !isShared) return;
    const problem = `--${isOwned ? 'owned' : 'shared'} needs accounts, and this app has none.`;
    throw refusal(problem, `Add them first: ${fastrCommand()} generate auth`);
  }
  if (name.snake === 'user' || name.snake === 'login') {
    const problem = `${name.pascal} is a model of the accounts, and a scaffold would open them to one another.`;
    throw badName(problem, 'Choose another name.');
  }
  if (isOwned === isShared) {
    const problem = `Nothing was written. This app has accounts, so say whose the ${name.plural.words} are,`;
    throw refusal(problem, `with one of:${CHOICE}`);
  }
  if (isShared && isOwnedModel(plan.read(`app/models/${name.snake}.ts`))) {
    const problem = `Each ${name.words} belongs to one account, and --shared would show it to every other.`;
    throw refusal(problem, 'Use --owned, or choose another name.');
  }
}

export function isOwnedModel(source = ''): boolean {
  return /\bstatic ownedBy\b/.test(source);
}

export function checkOwnable(name: Name, fields: Field[]): void {
  const clash = fields.find(({ key, name }) => key === 'userId' || name.camel === 'user');
  if (!clash) return;
  throw badName(
    `--owned gives every ${name.words} its user, so no field can be called ${clash.name.snake}.`,
    'Leave that field out, or choose another name.',
  );
}

/** A form lists the records that a reference may lead to, and a page names them. */
export function refusePrivateParents(plan: Plan, { name, parents, isOwned }: Resource): void {
  if (hasAuth(plan.root) && parents.some(({ snake }) => snake === 'login')) {
    throw badName(
      `Each login belongs to one account, and ${name.plural.words} would show it to every other.`,
      'Refer to User, or leave the reference out.',
    );
  }
  const parent = isOwned ? undefined : parents.find((one) => one.isOwned);
  if (!parent) return;
  throw badName(
    `Each ${parent.words} belongs to one account, and ${name.plural.words} would show it to every other.`,
    'Use --owned, or leave the reference out.',
  );
}

/**
 * An account's records go by cascade. MySQL checks each row as it goes, and would stop at a parent whose children are
 * still there, so User deletes those first. A later scaffold's line goes on top, since it may refer to an earlier one.
 */
export function deleteBeforeParents(plan: Plan, { name, fields }: Resource): void {
  const field = fields.find(
    ({ hasOwnedParent, isAccount, optional }) => (hasOwnedParent || isAccount) && !optional,
  );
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
