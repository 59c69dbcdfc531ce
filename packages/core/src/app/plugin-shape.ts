import { existsSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { types } from 'node:util';
import { describe, FastrError, isObject, snakeCase, suggest } from '#common';
import { Action } from '../action/action.ts';
import { Controller } from '../controller/controller.ts';
import { isBuiltIn } from '../handler/callbacks.ts';
import { memberClash } from '../handler/members.ts';
import type { Plugin } from './types.ts';

type Rule = [test: (value: unknown) => boolean, expected: string];

const isFunction = (value: unknown): boolean => typeof value === 'function';
const hasRunnables = (value: unknown): boolean =>
  isObject(value) && Object.values(value).every((one) => isFunction(Object(one).run));
const HOOK: Rule = [isFunction, 'a function'];
const SYNC_HOOK: Rule = [
  (value) => isFunction(value) && !types.isAsyncFunction(value),
  'a function that is not async',
];
/** What views have besides a controller's own members. */
const IN_VIEWS = ['urlFor', 'asset', 'cspNonce', 'contentFor', 'content', 'vars', 'locals', 'include'];

/** For each member of a plugin, its test and what to use instead of a value that fails it. */
const RULES: Record<keyof Plugin, Rule> = {
  name: [(value) => typeof value === 'string', 'a string'],
  requires: [
    (value) => Array.isArray(value) && value.every((name) => typeof name === 'string'),
    "a list of plugins' names, such as ['database']",
  ],
  members: [isObject, 'an object of getters and methods'],
  appFolder: [
    (value) => typeof value === 'string' && isAbsolute(value) && existsSync(value),
    'the absolute path of a folder, such as import.meta.dirname',
  ],
  commands: [hasRunnables, '{ name: { description, run(app, args, signal) { … } } }'],
  generators: [hasRunnables, '{ name: { description, run(plan, args) { … } } }'],
  configure: HOOK,
  missingSettings: SYNC_HOOK,
  beforeBoot: SYNC_HOOK,
  routes: HOOK,
  afterBoot: HOOK,
  whileServing: HOOK,
  beforeDispatch: HOOK,
  beforeAction: HOOK,
  afterDispatch: HOOK,
  onError: HOOK,
  beforeShutdown: HOOK,
};
const MISSPELT = /^(requires?|members?|generators|commands|app_?folder)$/i;
const MEMBERS = Object.keys(RULES) as (keyof Plugin)[];

export function checkPlugin(plugin: Plugin, name: string): void {
  const refuse = (problem: string, fix: string): FastrError =>
    new FastrError('FASTR_BAD_PLUGIN', `The plugin ${name} ${problem}.`, fix);
  if (typeof plugin !== 'object' || plugin === null || plugin instanceof Promise) {
    const fix =
      'A plugin is an object of hooks: call or await what makes it, and wrap middleware in middleware().';
    throw refuse(`is ${describe(plugin)}`, fix);
  }
  for (const key of MEMBERS) {
    const [test, expected] = RULES[key];
    if (plugin[key] !== undefined && !test(plugin[key]))
      throw refuse(`has ${describe(plugin[key])} as its ${key}`, `Use ${expected}.`);
  }
  const taken = Object.keys(plugin.members ?? {}).find(
    (member) =>
      member in Object.prototype ||
      IN_VIEWS.includes(member) ||
      isBuiltIn(Controller, member) ||
      isBuiltIn(Action, member),
  );
  if (taken) throw memberClash(`Fastr and the plugin ${name}`, taken);
  // A class has other methods too, so one of those counts only if it reads like a hook.
  const unknown = [
    ...Object.keys(plugin).filter((key) => isFunction(Reflect.get(plugin, key)) || MISSPELT.test(key)),
    ...inheritedNames(plugin).filter(looksLikeHook),
  ].find((key) => !key.startsWith('_') && !Object.hasOwn(RULES, key));
  if (unknown) {
    const fix = `${suggest(unknown, MEMBERS)} If it is no hook, start its name with _.`;
    throw refuse(`has an unknown hook, ${unknown}`, fix);
  }
}

function inheritedNames(object: object): string[] {
  const parent: object | null = Object.getPrototypeOf(object);
  if (parent === null || parent === Object.prototype) return [];
  return [...Object.getOwnPropertyNames(parent), ...inheritedNames(parent)];
}

function looksLikeHook(name: string): boolean {
  return /^(before|after|while)|^on_?err/.test(snakeCase(name));
}
