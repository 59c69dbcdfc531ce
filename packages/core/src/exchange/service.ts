import { badValue, FastrError } from '#common';
import type { App } from '../app/types.ts';
import { currentRuntime, findRuntime } from './runtime.ts';

/** A handle on one value of each app. Without `app`, it is the one whose request, job, command or hook is running. */
export interface Service<T> {
  readonly name: string;
  /** Throws if no plugin has provided it. */
  get(app?: App): T;
  /** For what a plugin can do without. */
  find(app?: App): T | undefined;
}

/** What an app's plugins have provided. It goes by name, so that a module that is loaded again finds the same. */
export class Services {
  /** The plugin whose boot hook is running. */
  booting: string | undefined;
  readonly #provided = new Map<string, { readonly value: unknown; readonly by: string | undefined }>();

  constructor(app: App) {
    servicesOf.set(app, this);
  }

  /** Runs a plugin's `beforeBoot`, which comes before its app has a space. */
  prepare(plugin: string, hook: () => void): void {
    [preparing, this.booting] = [this, plugin];
    try {
      hook();
    } finally {
      [preparing, this.booting] = [undefined, undefined];
    }
  }

  provide(service: Service<unknown>, value: unknown): void {
    if (typeof service?.find !== 'function')
      throw badValue("app.provide's first argument", service, "the result of service('name')");
    const earlier = this.#provided.get(service.name);
    // Outside the boot it is replaced on purpose, as by a test's stand-in.
    if (earlier && this.booting) {
      const problem = `The plugins ${earlier.by} and ${this.booting} both provide the service ${service.name}.`;
      throw new FastrError('FASTR_PLUGIN_CLASH', problem, 'Remove one of them, or rename its service.');
    }
    this.#provided.set(service.name, { value, by: this.booting });
  }

  valueOf(name: string): unknown {
    return this.#provided.get(name)?.value;
  }
}

const servicesOf = new WeakMap<App, Services>();
let preparing: Services | undefined;

function servicesIn(app: App | undefined): Services | undefined {
  if (!app && preparing) return preparing;
  const found = app ?? findRuntime()?.app;
  return found && servicesOf.get(found);
}

/**
 * @example
 * export const Rates = service<RateTable>('rates');
 * app.provide(Rates, new RateTable()); // in a plugin's afterBoot; anywhere after that: Rates.get()
 */
export function service<T>(name: string): Service<T> {
  if (typeof name !== 'string' || name === '')
    throw badValue("A service's name", name, "a name such as 'rates'");
  const find = (app?: App): T | undefined => servicesIn(app)?.valueOf(name) as T | undefined;
  return {
    name,
    find,
    get(app) {
      const value = find(app);
      if (value === undefined) throw notProvided(name, servicesIn(app));
      return value;
    },
  };
}

/** The app whose request, job, command or hook is running. Elsewhere, as in a test, it is the latest that is open. */
export function currentApp(): App {
  return currentRuntime('currentApp').app;
}

function notProvided(name: string, services: Services | undefined): FastrError {
  if (services?.booting) return askedTooEarly(name, services.booting);
  const problem = services
    ? `No plugin has provided the service ${name}.`
    : `The service ${name} was asked for where no app has booted, such as in the settings or in a task.`;
  const fix = `Add ${name}'s plugin to config.plugins, and ask when the value is needed, not at the top of a file.`;
  return Object.assign(new FastrError('FASTR_NO_SERVICE', problem, fix), { service: name });
}

export function askedTooEarly(service: string, plugin: string): FastrError {
  return new FastrError(
    'FASTR_NO_SERVICE',
    `The plugin ${plugin} asked for the service ${service} before it was provided.`,
    `Give ${plugin} the name of the plugin that provides it, as in requires: ['${service}'], and ask in afterBoot or later.`,
  );
}
