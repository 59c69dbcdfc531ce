import { join, relative } from 'node:path';
import { FastrError, snakeCase, suggest } from '#common';
import {
  type AppFile,
  type AppFolders,
  type ClassSource,
  importSource,
  inFile,
  placeByName,
  placeError,
  readClassSource,
  readText,
} from '#loader';
import { Controller } from '../controller/controller.ts';
import { type ControllerClass, ControllerEndpoint, checkController } from '../controller/endpoint.ts';
import { checkFilteredActions, usesAsCallback } from '../controller/filters.ts';
import { methodsOf } from '../handler/callbacks.ts';

export interface LoadedController {
  /** As routes call it: `admin/users`. */
  readonly name: string;
  readonly file: string;
  readonly Class: ControllerClass;
  /** The plugin that brings it, unless it is the app's own. */
  readonly plugin: string | undefined;
}

const FOLDER = 'app/controllers';
const SUFFIX = /_controller\.m?[jt]s$/;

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
  static async load(folders: AppFolders, report?: (error: unknown) => void): Promise<Controllers> {
    const { root } = folders;
    const files = [
      ...folders.files(FOLDER, (name) => (SUFFIX.test(name) ? nameOf(name) : undefined)).values(),
    ];
    // Started together, which is faster, and judged in order, so that the same mistake is always the first.
    const outcomes = await Promise.allSettled(files.map((file) => loadController(root, file)));
    const controllers = new Controllers(root);
    controllers.all = outcomes.flatMap((outcome) => (outcome.status === 'fulfilled' ? [outcome.value] : []));
    for (const [index, outcome] of outcomes.entries()) {
      try {
        if (outcome.status === 'rejected') throw outcome.reason;
        await controllers.#check(outcome.value);
      } catch (error) {
        if (outcome.status === 'fulfilled' && error instanceof FastrError)
          placeByName(error, root, outcome.value.file);
        if (!report) throw error;
        report(error);
        controllers.broken.push(nameOf((files[index] as AppFile).name));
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
    const source = await this.#sourceOf(loaded);
    const family = this.#withSubclasses(loaded);
    const isAction = (name: string): boolean =>
      !name.startsWith('_') &&
      Object.hasOwn(loaded.Class.prototype, name) &&
      !family.some((Class) => usesAsCallback(Class, name));
    return source.isAbstract ? [] : source.publicMethods.filter(isAction);
  }

  async #check(loaded: LoadedController): Promise<void> {
    const family = this.#withSubclasses(loaded);
    const isBase = isApplicationController(loaded) || (await this.#isAbstract(loaded));
    checkController(loaded.Class, isBase && family.length > 1);
    checkFilteredActions(
      loaded.Class,
      family.flatMap((Class) => methodsOf(Class, Controller)),
    );
  }

  async #isAbstract(loaded: LoadedController): Promise<boolean> {
    // The parser is slow to load, so it is asked only about a file that has the words.
    if (!/\babstract\s+class\b/.test(readText(join(this.#root, loaded.file)))) return false;
    // A class that a mixin makes cannot be read, and gets the benefit of the doubt.
    return this.#sourceOf(loaded).then(
      ({ isAbstract }) => isAbstract,
      () => true,
    );
  }

  async #sourceOf({ Class, file }: LoadedController): Promise<ClassSource> {
    const source =
      sources.get(Class) ?? (await inFile(this.#root, file, () => readClassSource(join(this.#root, file))));
    sources.set(Class, source);
    return source;
  }

  #withSubclasses({ Class }: LoadedController): ControllerClass[] {
    return this.all
      .map((other) => other.Class)
      .filter((other) => other === Class || other.prototype instanceof Class);
  }
}

async function loadController(root: string, { name, path, plugin }: AppFile): Promise<LoadedController> {
  const file = plugin === undefined ? `${FOLDER}/${name}` : relative(root, path);
  const { default: Class } = await importSource(root, file);
  if (typeof Class !== 'function' || !(Class.prototype instanceof Controller)) {
    const fix = 'Write export default class … extends Controller, and have "type": "module" in package.json.';
    throw placeError(
      new FastrError('FASTR_BAD_EXPORT', 'Its default export is not a controller.', fix),
      file,
    );
  }
  return { name: nameOf(name), file, Class: Class as ControllerClass, plugin };
}

function nameOf(inFolder: string): string {
  return snakeCase(inFolder.replace(SUFFIX, '').normalize()).replaceAll('-', '_');
}

function isApplicationController({ name, Class }: LoadedController): boolean {
  return /(^|\/)application$/.test(name) || Class.name === 'ApplicationController';
}
