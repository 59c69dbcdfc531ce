import { join } from 'node:path';
import { FastrError, snakeCase, suggest } from '#common';
import { Controller } from '../controller/controller.ts';
import { type ControllerClass, ControllerEndpoint, checkController } from '../controller/endpoint.ts';
import { checkFilteredActions, usesAsCallback } from '../controller/filters.ts';
import { methodsOf } from '../handler/callbacks.ts';
import { listFiles, readText } from '../support/files.ts';
import { inFile, lineOf, placeError } from '../support/source-locations.ts';
import { importSource } from './app-files.ts';
import { type ClassSource, readClassSource } from './class-source.ts';

export interface LoadedController {
  /** As routes call it: `admin/users`. */
  readonly name: string;
  readonly file: string;
  readonly Class: ControllerClass;
}

const FOLDER = 'app/controllers';
const SUFFIX = /_controller\.m?[jt]s$/;
const NAME_AT_FAULT = /\b(?:names (?:the action )?|member named )([^\s,]+),/;

// So that a reload parses only the files that changed.
const sources = new WeakMap<ControllerClass, ClassSource>();

/** An app's controllers, checked. */
export class Controllers {
  all: readonly LoadedController[] = [];
  /** The names of those that could not be loaded, or have a mistake. */
  readonly broken: string[] = [];
  readonly #root: string;
  readonly #endpoints = new Map<string, ControllerEndpoint>();

  private constructor(root: string) {
    this.#root = root;
  }

  /** Throws the first mistake, unless there is a `report` to give each to. */
  static async load(root: string, report?: (error: unknown) => void): Promise<Controllers> {
    const files = listFiles(join(root, FOLDER)).filter((file) => SUFFIX.test(file));
    // Started together, which is faster, and judged in order, so that the same mistake is always the first.
    const outcomes = await Promise.allSettled(files.map((file) => loadController(root, file)));
    const controllers = new Controllers(root);
    controllers.all = outcomes.flatMap((outcome) => (outcome.status === 'fulfilled' ? [outcome.value] : []));
    for (const [index, outcome] of outcomes.entries()) {
      try {
        if (outcome.status === 'rejected') throw outcome.reason;
        controllers.#check(outcome.value);
      } catch (error) {
        if (outcome.status === 'fulfilled') placeInClass(error, root, outcome.value.file);
        if (!report) throw error;
        report(error);
        controllers.broken.push(nameOf(files[index] as string));
      }
    }
    controllers.all = controllers.all.filter(({ name }) => !controllers.broken.includes(name));
    return controllers;
  }

  get(name: string): LoadedController {
    const found = this.all.find((loaded) => loaded.name === name);
    if (found) return found;
    const names = this.all.map((loaded) => loaded.name);
    const fix = suggest(name, names, `Make it with: fastr generate controller ${name}`);
    throw new FastrError('FASTR_NO_CONTROLLER', `There is no ${FOLDER}/${name}_controller.ts.`, fix);
  }

  /** The method that `action` names, in either spelling. */
  findAction({ Class }: LoadedController, action: string): string | undefined {
    const methods = methodsOf(Class, Controller);
    return methods.includes(action)
      ? action
      : methods.find((method) => snakeCase(method) === snakeCase(action));
  }

  endpoint(loaded: LoadedController, action: string): ControllerEndpoint {
    const method = this.findAction(loaded, action);
    if (method === undefined) {
      const fix = suggest(
        action,
        methodsOf(loaded.Class, Controller),
        `Add ${action}() { … } to ${loaded.file}.`,
      );
      throw new FastrError('FASTR_NO_ACTION', `${loaded.Class.name} has no action ${action}.`, fix);
    }
    const name = `${loaded.name}#${method}`;
    const endpoint = this.#endpoints.get(name) ?? new ControllerEndpoint(loaded.Class, loaded.name, method);
    this.#endpoints.set(name, endpoint);
    return endpoint;
  }

  /** The methods that `:action` may stand for. */
  async publicActions(loaded: LoadedController): Promise<string[]> {
    if (isApplicationController(loaded)) return [];
    const source =
      sources.get(loaded.Class) ??
      (await inFile(this.#root, loaded.file, () => readClassSource(join(this.#root, loaded.file))));
    sources.set(loaded.Class, source);
    const family = this.#withSubclasses(loaded);
    const isAction = (name: string): boolean =>
      !name.startsWith('_') &&
      Object.hasOwn(loaded.Class.prototype, name) &&
      !family.some((Class) => usesAsCallback(Class, name));
    return source.isAbstract ? [] : source.publicMethods.filter(isAction);
  }

  #check(loaded: LoadedController): void {
    const family = this.#withSubclasses(loaded);
    const isAbstract = /\babstract\s+class\b/.test(readText(join(this.#root, loaded.file)));
    const isBase = isApplicationController(loaded) || isAbstract;
    checkController(loaded.Class, isBase && family.length > 1);
    if (!isBase)
      checkFilteredActions(
        loaded.Class,
        family.flatMap((Class) => methodsOf(Class, Controller)),
      );
  }

  #withSubclasses({ Class }: LoadedController): ControllerClass[] {
    return this.all
      .map((other) => other.Class)
      .filter((other) => other === Class || other.prototype instanceof Class);
  }
}

async function loadController(root: string, inFolder: string): Promise<LoadedController> {
  const file = `${FOLDER}/${inFolder}`;
  const { default: Class } = await importSource(root, file);
  if (typeof Class !== 'function' || !(Class.prototype instanceof Controller)) {
    throw new FastrError(
      'FASTR_BAD_EXPORT',
      `${file}: Its default export is not a controller.`,
      'Write export default class … extends Controller, and have "type": "module" in package.json.',
    );
  }
  return { name: nameOf(inFolder), file, Class: Class as ControllerClass };
}

function nameOf(inFolder: string): string {
  return snakeCase(inFolder.replace(SUFFIX, '').normalize()).replaceAll('-', '_');
}

/** A class is checked after its code has run, so the line of a mistake is found by the name that is wrong. */
function placeInClass(error: unknown, root: string, file: string): void {
  if (!(error instanceof FastrError)) return;
  const [, name] = NAME_AT_FAULT.exec(error.message) ?? [];
  const spellings = error.code === 'FASTR_RESERVED_NAME' ? [` ${name}(`] : [`'${name}'`, `"${name}"`];
  const line = name && lineOf(join(root, file), ...spellings);
  placeError(error, line ? `${file}:${line}` : file);
}

function isApplicationController({ name, Class }: LoadedController): boolean {
  return /(^|\/)application$/.test(name) || Class.name === 'ApplicationController';
}
