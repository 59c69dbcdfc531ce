import { existsSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { describe, FastrError, isObject, suggest } from '#common';
import type { Plugin } from './types.ts';

const HOOKS = ['configure', 'routes', 'afterBoot', 'beforeDispatch', 'afterDispatch', 'beforeShutdown'];

const isFunction = (value: unknown): boolean => typeof value === 'function';

/**
 * A plugin may use these names for something of its own, so each counts only as an own property of the right shape.
 * Here are its test, and what to use instead of a value that fails it.
 */
const FEATURES = {
  appFolder: [
    (value) => typeof value === 'string' && isAbsolute(value) && existsSync(value),
    'the absolute path of a folder, such as import.meta.dirname',
  ],
  beforeAction: [isFunction, 'a function'],
  onError: [isFunction, 'a function'],
  whileServing: [isFunction, 'a function'],
  commands: [
    (value) => isObject(value) && Object.values(value).every((command) => isFunction(Object(command).run)),
    '{ name: { description, run(app, args, signal) { … } } }',
  ],
} satisfies Record<string, [test: (value: unknown) => boolean, expected: string]>;

export type Features = Pick<Plugin, keyof typeof FEATURES>;

export function checkPlugin(plugin: Plugin, name: string): void {
  const refuse = (problem: string, fix: string): FastrError =>
    new FastrError('FASTR_BAD_PLUGIN', `The plugin ${name} ${problem}.`, fix);
  if (typeof plugin !== 'object' || plugin === null || plugin instanceof Promise) {
    const fix =
      'A plugin is an object of hooks: call or await what makes it, and wrap middleware in middleware().';
    throw refuse(`is ${describe(plugin)}`, fix);
  }
  for (const [key, value] of Object.entries(plugin)) {
    if (HOOKS.includes(key)) {
      if (value === undefined || isFunction(value)) continue;
      throw refuse(`has ${describe(value)} as its ${key}`, 'Make it a function.');
    }
    if (!isFunction(value) || key.startsWith('_')) continue;
    if (!Object.hasOwn(FEATURES, key)) {
      throw refuse(`has an unknown hook, ${key}`, suggest(key, [...HOOKS, ...Object.keys(FEATURES)]));
    }
  }
}

/** Those of a plugin's features that count. `warn` hears of each that does not. */
export function featuresOf(plugin: Plugin, name: string, warn: (message: string) => void): Features {
  const counted = Object.entries(FEATURES).flatMap(([key, [test, expected]]) => {
    const value = plugin[key as keyof Features];
    if (value === undefined) return [];
    if (!Object.hasOwn(plugin, key)) {
      warn(
        `The plugin ${name} inherits its ${key}, which is ignored. Make it a property of the plugin itself.`,
      );
    } else if (!test(value)) {
      warn(`The plugin ${name} has ${describe(value)} as its ${key}, which is ignored. Use ${expected}.`);
    } else return [[key, value]];
    return [];
  });
  return Object.fromEntries(counted);
}
