import { badValue, FastrError } from '#common';
import type { Hook, HookName, ModelClass, Write } from './definition.ts';
import { type Fields, modelOf, Stateful } from './state.ts';

interface Entry {
  readonly name: HookName;
  readonly hook: Hook;
}

const NONE: readonly Entry[] = [];

/** Each class's own. They are gathered at each write, so that one which a base class gets late reaches every model. */
const declared = new WeakMap<object, readonly Entry[]>();

/** Gives a function that takes them off again. */
export function addHooks(model: ModelClass, name: HookName, hooks: readonly Hook[]): () => void {
  for (const hook of hooks) {
    if (typeof hook !== 'string' && typeof hook !== 'function') {
      throw badValue(`A hook of ${model.name}.${name}`, hook, "a method's name or a function");
    }
  }
  const added: Entry[] = hooks.map((hook) => ({ name, hook }));
  const own = (): readonly Entry[] => declared.get(model) ?? NONE;
  declared.set(model, [...own(), ...added]);
  return () => {
    declared.set(
      model,
      own().filter((entry) => !added.includes(entry)),
    );
  };
}

/** A base class's come first. */
function entriesOf(model: object): readonly Entry[] {
  if (model === Stateful) return NONE;
  const [inherited, own] = [entriesOf(Object.getPrototypeOf(model)), declared.get(model)];
  return own ? [...inherited, ...own] : inherited;
}

/** The record's hooks of the given names, in that order, ready to call. A misspelt one fails here, before any write. */
export function hooksOf(record: object, write: Write, ...names: HookName[]): (() => unknown)[] {
  const model = modelOf(record);
  const hooks = entriesOf(model);
  return names
    .flatMap((name) => hooks.filter((entry) => entry.name === name))
    .map(({ name, hook }) => {
      const method = typeof hook === 'string' ? (record as Fields)[hook] : hook;
      if (typeof method !== 'function') {
        const problem = `${model.name} has no method ${hook}, which its ${name} names.`;
        throw new FastrError('FASTR_NO_CALLBACK', problem, 'Add the method, or mend the name.');
      }
      return () => Reflect.apply(method, record, typeof hook === 'string' ? [write] : [record, write]);
    });
}

export async function runHooks(hooks: readonly (() => unknown)[]): Promise<void> {
  for (const hook of hooks) await hook();
}
