// What the shadow copy calls, as `__fastr`. It is only ever type-checked.
// A check is a function whose `this` type is `unknown` when all is well, and otherwise a `Fault`, which tsc then prints.

// biome-ignore lint/suspicious/noExplicitAny: what is not known must raise no alarm.
export type Any = any;

type Fault<Kind extends string, Detail extends string = ''> = `fastr:${Kind}:${Detail}`;

type Nothing = null | undefined;

/** Whether `T` is a `U` for certain: `any`, `never` and a union with something else are not. */
type Is<T, U> = 0 extends 1 & T ? false : [T] extends [never] ? false : [T] extends [U] ? true : false;

type Thenable = { then(...args: never[]): unknown };

type NoPromise<T, Kind extends string> = Is<NonNullable<T>, Thenable> extends true ? Fault<Kind> : unknown;

/** Marks an object that may have keys which its type does not name. A spread keeps it, and drops an index signature. */
type Open = { __open: true };

type KeyOf<T> = T extends unknown ? keyof T : never;

type IsOpen<T> = unknown extends T
  ? true
  : [KeyOf<T>] extends [never]
    ? true
    : '__open' extends KeyOf<T>
      ? true
      : false;

type IsUnion<T, Whole = T> = T extends unknown ? ([Whole] extends [T] ? false : true) : never;

type ValueOf<T, Key> = T extends unknown ? (Key extends keyof T ? Exclude<T[Key], Nothing> : never) : never;

/** Of several possible objects a view reads the one that is meant for it, so each key counts as given. */
type Flat<T> = true extends IsUnion<T> ? { [Key in KeyOf<T>]: ValueOf<T, Key> } : T;

type Vars<T> = unknown extends T
  ? Open
  : [NonNullable<T>] extends [never]
    ? Record<never, never>
    : Flat<NonNullable<T>> & (IsOpen<NonNullable<T>> extends true ? Open : unknown);

type VarsIn<Options> = unknown extends Options
  ? Open
  : 'vars' extends keyof NonNullable<Options>
    ? Vars<NonNullable<Options>['vars']>
    : IsOpen<NonNullable<Options>> extends true
      ? Open
      : Record<never, never>;

export declare function any(...values: unknown[]): Any;

/** Stands for the argument that holds a view's vars, and checks the view with them. */
export declare function vars<T>(given: T, view: (vars: Vars<T>) => void): Any;

/** The same for an argument that has them as `vars`. */
export declare function options<T>(given: T, view: (vars: VarsIn<T>) => void): Any;

/** Pug's `include` of a view in another engine. */
export declare function include(name: string, vars: unknown): void;

export declare function spread<T>(value: T): unknown extends T ? Any : IsOpen<T> extends true ? T & Open : T;

export declare function locals<T>(all: T): '__open' extends keyof T ? T & Record<string, Any> : T;

/** For a call that may render several views, where a value that is null for one may be the reason for another. */
export declare function present<T>(all: T): { [Key in keyof T]: NonNullable<T[Key]> };

export declare function local<T, Name extends string, Otherwise>(
  all: T,
  name: Name,
  otherwise: Otherwise,
): Name extends keyof T ? T[Name] : Otherwise;

export declare function print<T>(this: NoPromise<T, 'printed'>, value: T, ...more: unknown[]): T;

export declare function keys<T>(this: NoPromise<T, 'looped'>, value: T): T;

/** Pug's `each value, key in list`. */
export declare function each<T>(
  this: Is<NonNullable<T>, Thenable> extends true
    ? Fault<'looped'>
    : unknown extends T
      ? unknown
      : [Extract<T, Nothing>] extends [never]
        ? unknown
        : Fault<'null'>,
  list: T,
): Iterable<unknown extends T ? Any : Entry<NonNullable<T>>>;

type Entry<T> =
  T extends ArrayLike<infer Item>
    ? [Item, number]
    : T extends Record<string, infer Item>
      ? [Item, string]
      : Any;

/** A promised boolean, with no null or undefined beside it for which the condition could be asking. */
type IsAnswer<T> = [Extract<T, Nothing>] extends [never] ? Is<Awaited<Extract<T, Thenable>>, boolean> : false;

/** Without `strictNullChecks`, no type says that a promise may be missing. */
type IsAlwaysPromise<T> = null extends Thenable ? false : Is<T, Thenable>;

/** A condition. `Promise | undefined` is a fair one. */
export declare function test<T>(
  this: true extends IsAlwaysPromise<T> | IsAnswer<T> ? Fault<'tested'> : unknown,
  value: T,
): void;

/** A condition where a promise may be missing whatever its type says. */
export declare function testAnswer<T>(
  this: IsAnswer<T> extends true ? Fault<'tested'> : unknown,
  value: T,
): void;

/** The callback of `filter` or its like. A stream's awaits the answer, and an array's does not. */
export declare function predicate<List, Answer>(
  this: Is<List, readonly unknown[]> extends true
    ? Is<Answer, Thenable> extends true
      ? Fault<'predicate'>
      : unknown
    : unknown,
  list: List,
  callback: (item: List extends readonly (infer Item)[] ? Item : Any, ...rest: Any[]) => Answer,
): void;

/** For each target, the variables of each of its routes; `false` where it has none. */
type Routes = Record<string, readonly string[] | false>;

type Segment = string | number | bigint;

type VariableFault<Values, Name extends string> = Name extends keyof Values
  ? unknown extends Values[Name]
    ? never
    : [Values[Name]] extends [never]
      ? never
      : [Extract<Values[Name], Segment> | Extract<Segment, Values[Name]>] extends [never]
        ? Fault<'unfit', Name>
        : null extends Values[Name]
          ? Fault<'nullValue', Name>
          : never
  : Fault<'lacks', Name>;

type RouteFault<Variables, Values> = Variables extends readonly string[]
  ? [VariableFault<Values, Variables[number]>] extends [never]
    ? unknown
    : VariableFault<Values, Variables[number]>
  : never;

/** One target or route that would do makes the whole union `unknown`. */
type PathFault<Table extends Routes, Target, Values> = Target extends keyof Table & string
  ? Table[Target] extends false
    ? Fault<'noRoute', Target>
    : IsOpen<Values> extends true
      ? unknown
      : RouteFault<Table[Target], Flat<Values>>
  : unknown;

export type Path<Table extends Routes> = <const Target, Values extends object = { __none: true }>(
  this: unknown extends Target
    ? unknown
    : [Target] extends [never]
      ? unknown
      : PathFault<Table, Target, Values>,
  target: Target,
  values?: Values,
) => string;

/** Compares what a model declares with what its column gives: a `Value`, each of `Labels`, and perhaps null. */
export declare function column<Declared, Value, Labels extends string, IsNullable>(
  this: unknown extends Declared
    ? unknown
    : [Extract<NonNullable<Declared>, Value> | Extract<Value, Declared>] extends [never]
      ? Fault<'columnType'>
      : [IsNullable, null extends Declared ? true : undefined extends Declared ? true : false] extends [
            true,
            false,
          ]
        ? Fault<'columnNull'>
        : [Exclude<Labels, `${Declared & string}`>] extends [never]
          ? unknown
          : Fault<'columnLabel', Exclude<Labels, `${Declared & string}`>>,
): void;

/** Each of `Names` with its type in an interface that plugins add to. One that is not there takes anything. */
export type Declared<Types, Names extends string> = {
  [Name in Names]: Name extends keyof Types ? Types[Name] : Any;
};

type Functions<T> = unknown extends T ? Record<never, never> : T;

/** The helpers that a function of the app's assigns. */
export type HelpersOf<T extends (...args: never[]) => unknown> = Functions<
  NonNullable<Awaited<ReturnType<T>>>
>;
