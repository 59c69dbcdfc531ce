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

/** What the built-in engines need of the folder of views. */
export interface ViewFolder {
  readonly path: string;
  /** Renders the view that `file` calls `name`. */
  include(file: string, name: string, locals: Locals): string;
  /** Marks `error` as raised at a line of a view, and gives it back. */
  blame(error: unknown, file: string, line: number | undefined): unknown;
}
