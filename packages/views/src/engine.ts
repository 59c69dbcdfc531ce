export type Locals = Record<string, unknown>;

export type Template = (locals: Locals) => string;

/**
 * A view engine.
 *
 * @example
 * config.engines.hbs = { compile: (source) => Handlebars.compile(source) };
 */
export interface Engine {
  compile(source: string, file: string): Template;
}

export interface View {
  /** Its file, from `app/views`. */
  readonly name: string;
  /** The whole path, which may be in a plugin. */
  readonly file: string;
  readonly contentType: string;
  template: Template | undefined;
}

/** What the built-in engines need of the folder of views. */
export interface ViewFolder {
  readonly path: string;
  /** What `<%= %>` does to a value. */
  readonly escape: (value: unknown) => string;
  /** Whether that prints a value as it is. */
  readonly isPlainText: boolean;
  /** Refuses a file that is not UTF-8. */
  checkEncoding(file: string): void;
  /** The view that `file` calls `name`. */
  includedBy(file: string, name: string): View;
  /** The view that stands for a file, or for that name in another engine. */
  viewFor(path: string): View | undefined;
  /** The file that stands for `path`: one of that name may be the app's, or a plugin's. */
  fileFor(path: string): string;
  render(view: View, locals: Locals): string;
  /** Marks `error` as raised at a line of a view, and gives it back. */
  blame(error: unknown, file: string, line: number | undefined): unknown;
}

const NAME = /(?<![\p{ID_Continue}$]|[^.]\.)[\p{ID_Start}$_][\p{ID_Continue}$]*/gu;

/** A copy of `locals` with `more`. Plugins' members are in its prototype. */
export function extended(locals: Locals, more: Locals | undefined): Locals {
  return Object.assign(Object.create(Object.getPrototypeOf(locals)), locals, more);
}

/** Every word of `code` that could be a variable. One too many does no harm. */
export function variablesIn(code: string): string[] {
  return [...new Set(code.match(NAME))].filter((name) => {
    try {
      new Function(`var ${name};`);
      return true;
    } catch {
      return false;
    }
  });
}
