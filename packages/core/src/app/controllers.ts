import { join } from 'node:path';
import { Controller } from '../controller/controller.ts';
import { type ControllerClass, ControllerEndpoint, checkController } from '../controller/endpoint.ts';
import { checkFilteredActions, usesAsCallback } from '../controller/filters.ts';
import { methodsOf } from '../handler/callbacks.ts';
import { FastrError } from '../support/errors.ts';
import { listFiles, readText } from '../support/files.ts';
import { inFile } from '../support/places.ts';
import { snakeCase, suggest } from '../support/wording.ts';
import { importSource } from './app-files.ts';
import { readClassSource } from './class-source.ts';

export interface LoadedController {
  /** As routes call it: `admin/users`. */
  readonly name: string;
  readonly file: string;
  readonly Class: ControllerClass;
}

const FOLDER = 'app/controllers';
const SUFFIX = /_controller\.m?[jt]s$/;

/** An app's controllers, checked. */
export class Controllers {
  readonly all: readonly LoadedController[];
  readonly #root: string;
  readonly #endpoints = new Map<string, ControllerEndpoint>();

  private constructor(root: string, all: LoadedController[]) {
    this.#root = root;
    this.all = all;
  }

  static async load(root: string): Promise<Controllers> {
    const files = listFiles(join(root, FOLDER)).filter((file) => SUFFIX.test(file));
    // Started together, which is faster, and judged in order, so that the same mistake is always the first.
    const loading = files.map((file) => loadController(root, file));
    await Promise.allSettled(loading);
    const controllers = new Controllers(root, await Promise.all(loading));
    for (const loaded of controllers.all) await inFile(root, loaded.file, () => controllers.#check(loaded));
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
    const { isAbstract, publicMethods } = await inFile(this.#root, loaded.file, () =>
      readClassSource(join(this.#root, loaded.file)),
    );
    const family = this.#withSubclasses(loaded);
    const isAction = (name: string): boolean =>
      !name.startsWith('_') &&
      Object.hasOwn(loaded.Class.prototype, name) &&
      !family.some((Class) => usesAsCallback(Class, name));
    return isAbstract ? [] : publicMethods.filter(isAction);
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
  const name = snakeCase(inFolder.replace(SUFFIX, '').normalize()).replaceAll('-', '_');
  return { name, file, Class: Class as ControllerClass };
}

function isApplicationController({ name, Class }: LoadedController): boolean {
  return /(^|\/)application$/.test(name) || Class.name === 'ApplicationController';
}
