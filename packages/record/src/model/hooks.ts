import { badValue, FastrError } from '#common';
import { define, definitionOf, type Hook, type HookName, type ModelClass, type Write } from './definition.ts';
import { type Fields, modelOf } from './state.ts';

export function addHooks(model: ModelClass, name: HookName, hooks: readonly Hook[]): void {
  for (const hook of hooks) {
    if (typeof hook !== 'string' && typeof hook !== 'function') {
      throw badValue(`A hook of ${model.name}.${name}`, hook, "a method's name or a function");
    }
  }
  define(model, { hooks: [...definitionOf(model).hooks, ...hooks.map((hook) => ({ name, hook }))] });
}

/** The record's hooks of the given names, in that order, ready to call. A misspelt one fails here, before any write. */
export function hooksOf(record: object, write: Write, ...names: HookName[]): (() => unknown)[] {
  const model = modelOf(record);
  const { hooks } = definitionOf(model);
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
