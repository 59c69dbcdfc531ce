import { badOption, Controller, checkOptions, FastrError } from 'fastr';

interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

type Outcome =
  { readonly value: unknown; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

/** A Standard Schema that is also a Standard JSON Schema, as zod's are. */
export interface Schema {
  readonly '~standard': {
    readonly vendor: string;
    readonly validate: (value: unknown) => Outcome | Promise<Outcome>;
    readonly jsonSchema: {
      input(options: {
        target: 'draft-2020-12';
        libraryOptions?: Record<string, unknown>;
      }): Record<string, unknown>;
    };
  };
}

/** What a controller may say of all its operations, and of its subclasses'. */
interface SharedOptions {
  /** By status: a schema for JSON, a media type such as `'text/csv'`, or null for no body. */
  returns?: Readonly<Record<number, Schema | string | null>>;
  /** The statuses of errors that it throws, besides those that follow from its input and `bearer`. */
  errors?: readonly number[];
  /** Whether it needs `Authorization: Bearer`. This describes a filter, and does not replace one. */
  bearer?: boolean;
}

export interface OperationOptions extends SharedOptions {
  summary?: string;
  /** The route's variables. Those that it leaves out are text. */
  params?: Schema;
  query?: Schema;
  body?: Schema;
}

type ControllerClass = abstract new () => Controller;
type Rule = [test: (value: unknown) => boolean, expected: string];

const isText = (value: unknown): boolean => typeof value === 'string';
const isSchema = (value: unknown): boolean => typeof Object(value)['~standard']?.validate === 'function';
const isStatus = (value: unknown, least: number): boolean =>
  Number.isInteger(value) && Number(value) >= least && Number(value) <= 599;
const isReturned = ([status, body]: [string, unknown]): boolean =>
  isStatus(Number(status), 200) &&
  (body === null || isSchema(body) || (isText(body) && /^[\w.+*-]+\/[\w.+*-]+$/.test(String(body))));

export const TEXT: Rule = [isText, 'a string'];
export const SCHEMA: Rule = [isSchema, "a schema, such as zod's z.object({ … })"];
const SHARED_RULES: Record<keyof SharedOptions, Rule> = {
  returns: [
    (value) => typeof value === 'object' && value !== null && Object.entries(value).every(isReturned),
    "a schema, a media type or null for each status, as in { 200: postJson, 202: 'text/plain', 204: null }",
  ],
  errors: [
    (value) => Array.isArray(value) && value.every((status) => isStatus(status, 400)),
    'a list of statuses from 400 to 599',
  ],
  bearer: [(value) => typeof value === 'boolean', 'true or false'],
};
const RULES: Record<keyof OperationOptions, Rule> = {
  ...SHARED_RULES,
  summary: TEXT,
  params: SCHEMA,
  query: SCHEMA,
  body: SCHEMA,
};

const declared = new WeakMap<object, { action: string | undefined; options: OperationOptions }[]>();

/**
 * Describes an action for `openapi()`. With no action, it sets what all of the controller's operations share.
 *
 * @example
 * static {
 *   operation(this, 'create', { summary: 'Add a post', body: postSchema, returns: { 201: postJson } });
 * }
 */
export function operation(controller: ControllerClass, action: string, options: OperationOptions): void;
export function operation(controller: ControllerClass, shared: SharedOptions): void;
export function operation(
  Class: ControllerClass,
  second: string | SharedOptions,
  third?: OperationOptions,
): void {
  if (!(Class?.prototype instanceof Controller)) {
    const fix = "Call it in a controller's static block: static { operation(this, 'index', { … }); }";
    throw badOption('operation() takes a controller class first.', fix);
  }
  const [action, options = {}] = typeof second === 'string' ? [second, third] : [undefined, second];
  const actions = [...new Set(lineageOf(Class).flatMap(ownMethodsOf))];
  if (action !== undefined && !actions.includes(action)) {
    throw new FastrError(
      'FASTR_NO_ACTION',
      `operation() names the action ${action}, which ${Class.name} does not have.`,
      actions.length > 0 ? `Use one of: ${actions.join(', ')}.` : `Add ${action}() { … } to it.`,
    );
  }
  const owner = action === undefined ? `operation() for all of ${Class.name}` : `The operation ${action}`;
  checkRules(owner, options, action === undefined ? SHARED_RULES : RULES);
  declared.set(Class, [...(declared.get(Class) ?? []), { action, options }]);
}

/** All that is declared for an action, or undefined if it has no line. A subclass wins over its parents. */
export function operationOf(
  Class: object | undefined,
  action: string | undefined,
): OperationOptions | undefined {
  const lines = lineageOf(Class).flatMap((one) => declared.get(one) ?? []);
  const own = lines.findLast((line) => line.action !== undefined && line.action === action);
  if (!own) return undefined;
  const layers = [...lines.filter((line) => line.action === undefined), own].map(({ options }) => options);
  return {
    ...Object.fromEntries(layers.flatMap(Object.entries).filter(([, value]) => value !== undefined)),
    returns: Object.assign({}, ...layers.map(({ returns }) => returns)),
    errors: layers.flatMap(({ errors = [] }) => errors),
  };
}

/** `checkOptions`, and then the test of each value. */
export function checkRules(owner: string, options: object, rules: Record<string, Rule>): void {
  checkOptions(owner, options, Object.keys(rules));
  for (const [name, value] of Object.entries(options)) {
    const [test, expected] = rules[name] as Rule;
    if (value !== undefined && !test(value))
      throw badOption(`${owner} has a bad ${name}.`, `Use ${expected}.`);
  }
}

function lineageOf(Class: object | undefined): ControllerClass[] {
  if (!Class || Class === Controller) return [];
  return [...lineageOf(Object.getPrototypeOf(Class)), Class as ControllerClass];
}

function ownMethodsOf({ prototype }: ControllerClass): string[] {
  return Object.entries(Object.getOwnPropertyDescriptors(prototype))
    .filter(([name, { value }]) => name !== 'constructor' && typeof value === 'function')
    .map(([name]) => name);
}
