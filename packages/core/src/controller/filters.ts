import { badValue, checkOptions, FastrError, isObject, snakeCase, suggest } from '#common';
import { blameName } from '#loader';
import { type AnyClass, type Callback, Inherited } from '../handler/callbacks.ts';

export interface FilterOptions {
  only?: string | readonly string[];
  except?: string | readonly string[];
}

// biome-ignore lint/suspicious/noExplicitAny: each kind of filter has arguments of its own
type Filter = Callback<any, any>;

interface Declared {
  readonly kind: 'beforeFilter' | 'afterFilter' | 'skipFilter';
  readonly filter: Filter;
  readonly only: readonly string[] | undefined;
  readonly except: readonly string[] | undefined;
}

export interface Rescue {
  readonly ErrorClass: AnyClass;
  readonly handler: Filter;
}

const filters = new Inherited<Declared>();
const rescues = new Inherited<Rescue>();

export function declareFilters(Class: object, kind: Declared['kind'], args: readonly unknown[]): void {
  const last = args.at(-1);
  const options = isObject(last) ? last : {};
  const given = isObject(last) ? args.slice(0, -1) : args;
  checkOptions(kind, options, ['only', 'except']);
  if (given.length === 0) throw badValue(`What ${kind} takes`, undefined, "a method's name or a function");
  const [only, except] = [actionsIn(options.only, 'only'), actionsIn(options.except, 'except')];
  filters.add(Class, ...given.map((filter) => ({ kind, filter: filter as Filter, only, except })));
}

export function declareRescue(Class: object, ErrorClass: AnyClass, handler: Filter): void {
  if (typeof ErrorClass !== 'function')
    throw badValue("rescueFrom's first argument", ErrorClass, 'an error class');
  rescues.add(Class, { ErrorClass, handler });
}

/** The filters that run for `action`, or with none given all of them, parents first. */
export function filtersOf(Class: object, kind: 'beforeFilter' | 'afterFilter', action?: string): Filter[] {
  let chain: Declared[] = [];
  for (const declared of filters.of(Class)) {
    if (action !== undefined && !appliesTo(declared, action)) continue;
    if (declared.kind === 'skipFilter') {
      if (action !== undefined) chain = chain.filter(({ filter }) => filter !== declared.filter);
    } else if (declared.kind === kind && !chain.some(({ filter }) => filter === declared.filter)) {
      chain.push(declared);
    }
  }
  return chain.map(({ filter }) => filter);
}

/** Latest first. */
export function rescuesOf(Class: object): Rescue[] {
  return rescues.of(Class).reverse();
}

/** Whether `Class` uses its method `name` as a filter or a rescue, which makes it no action. */
export function usesAsCallback(Class: AnyClass, name: string): boolean {
  const used = [
    ...filters.of(Class).map(({ filter }) => filter),
    ...rescuesOf(Class).map(({ handler }) => handler),
  ];
  return used.includes(name) || used.includes(Class.prototype[name]);
}

export function checkSkips(Class: AnyClass): void {
  const known = [...filtersOf(Class, 'beforeFilter'), ...filtersOf(Class, 'afterFilter')];
  for (const { kind, filter } of filters.own(Class)) {
    if (kind !== 'skipFilter' || known.includes(filter)) continue;
    const names = known.filter((other) => typeof other === 'string');
    throw blameName(
      nameOfFilter(filter),
      new FastrError(
        'FASTR_NO_CALLBACK',
        `skipFilter names ${nameOfFilter(filter)}, which is not a filter of ${Class.name}.`,
        suggest(nameOfFilter(filter), names, 'Remove that line.'),
      ),
    );
  }
}

/** Refuses a name in `only` or `except` that is none of `actions`, since a misspelt one leaves its action unguarded. */
export function checkFilteredActions(Class: AnyClass, actions: readonly string[]): void {
  const known = new Set(actions.map(snakeCase));
  for (const { kind, only = [], except = [] } of filters.own(Class)) {
    const name = [...only, ...except].find((action) => !known.has(snakeCase(action)));
    if (name === undefined) continue;
    const problem = `${kind} names the action ${name}, which ${Class.name} does not have.`;
    throw blameName(
      name,
      new FastrError('FASTR_NO_ACTION', problem, suggest(name, actions, 'Take it off the list.')),
    );
  }
}

export function nameOfFilter(filter: Filter): string {
  return typeof filter === 'function' ? filter.name || 'function' : String(filter);
}

function appliesTo({ only, except }: Declared, action: string): boolean {
  const lists = (names: readonly string[]): boolean =>
    names.some((name) => snakeCase(name) === snakeCase(action));
  return (only === undefined || lists(only)) && !(except !== undefined && lists(except));
}

function actionsIn(given: unknown, option: string): string[] | undefined {
  if (given === undefined) return undefined;
  const names = [given].flat();
  if (names.every((name) => typeof name === 'string')) return names;
  throw badValue(option, given, "a list of actions, such as ['index']");
}
