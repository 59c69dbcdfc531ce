import { extname, join, posix, relative } from 'node:path';
import { span } from 'fastr/lspace';
import { asLoading, describe, escapeHtml, FastrError, suggest } from '#common';
import { type AppFolders, checkUtf8, placeError, placeOf, readText } from '#loader';
import { ejsEngine } from './ejs.ts';
import type { Engine, Locals, Template, View, ViewFolder } from './engine.ts';
import { pugEngine } from './pug.ts';

const FOLDER = 'app/views';

export interface ViewSettings {
  /** By extension, besides EJS and Pug. */
  readonly engines: Readonly<Record<string, Engine>>;
  readonly isCached: boolean;
  /** For the inner extension of `feed.xml.ejs`. With none, it gives the type of a page. */
  contentTypeOf(extension?: string): string;
  /** Whether an error's message is shown to the client. */
  isExposed(error: Error): boolean;
}

/** The files of `app/views`, the plugins' too. A name is looked up in a list of them, so none can lead out of the folder. */
export class Views implements ViewFolder {
  readonly path: string;
  readonly escape: (value: unknown) => string;
  readonly isPlainText: boolean;
  readonly #settings: ViewSettings;
  #unescaped: Views | undefined;
  readonly #folders: AppFolders;
  readonly #views: ReadonlyMap<string, Engine>;
  #index: Map<string, View> | undefined;

  constructor(folders: AppFolders, settings: ViewSettings, print = escapeHtml) {
    this.escape = print;
    this.isPlainText = print !== escapeHtml;
    this.#settings = settings;
    this.path = join(folders.root, FOLDER);
    this.#folders = folders;
    const all = Object.entries({ ejs: ejsEngine(this), pug: pugEngine(this), ...settings.engines });
    this.#views = new Map(all.map(([extension, engine]) => [extension.replace(/^\.?/, '.'), engine]));
  }

  /** Every view, once. */
  get all(): View[] {
    return [...new Set(this.#list().values())];
  }

  /** The same views, compiled to print values as they are. */
  get unescaped(): Views {
    this.#unescaped ??= new Views(this.#folders, this.#settings, (value) => String(value ?? ''));
    return this.#unescaped;
  }

  find(name: string): View | undefined {
    return this.#list().get(name);
  }

  get(name: string): View {
    const view = this.find(name);
    if (view) return view;
    const fix = suggest(String(name), this.#list().keys(), 'Make that file, or render another.');
    throw new FastrError('FASTR_NO_VIEW', `There is no view ${describe(name)} in app/views.`, fix);
  }

  compile(view: View): Template {
    view.template ??= asLoading(() => {
      const { file } = view;
      this.checkEncoding(file);
      try {
        return (this.#views.get(extname(file)) as Engine).compile(readText(file), file);
      } catch (error) {
        throw this.blame(error, file, undefined);
      }
    });
    return view.template;
  }

  render(view: View, locals: Locals): string {
    const template = view.template ?? this.compile(view);
    try {
      return span('view', { name: view.name }, () => template(locals));
    } catch (error) {
      throw this.blame(error, view.file, undefined);
    }
  }

  checkEncoding(file: string): void {
    checkUtf8(this.#folders.root, file);
  }

  includedBy(file: string, name: string): View {
    const folder = posix.dirname(this.#folders.nameIn(FOLDER, file) ?? '');
    const beside = name.startsWith('/') ? undefined : this.find(posix.join(folder, name));
    return beside ?? this.get(name.replace(/^\//, ''));
  }

  viewFor(path: string): View | undefined {
    const name = this.#folders.nameIn(FOLDER, path);
    return name === undefined ? undefined : (this.find(name) ?? this.find(name.replace(/\.pug$/, '')));
  }

  fileFor(path: string): string {
    const name = this.#folders.nameIn(FOLDER, path);
    const view = name === undefined ? undefined : this.find(name);
    return view && view.name === name ? view.file : path;
  }

  blame(error: unknown, file: string, line: number | undefined): unknown {
    // The message of an exposed error goes to the client, who should not learn of files.
    if (!(error instanceof Error) || this.#settings.isExposed(error)) return error;
    const isNew = !placeOf(error);
    placeError(error, relative(this.#folders.root, file), line);
    if (isNew && line) {
      const frame = `\n    at view (${file}:${line}:1)`;
      // In place of the compiled template's own frame, which has no file.
      const stack = error.stack?.replace(/\n {4}at .*(?:eval at|views[\\/](?:ejs|pug)\.).*/, () => frame);
      Reflect.set(error, 'stack', stack === error.stack ? `${stack}${frame}` : stack);
    }
    return error;
  }

  #list(): Map<string, View> {
    if (this.#index) return this.#index;
    const { contentTypeOf, isCached } = this.#settings;
    const page = contentTypeOf();
    const index = new Map<string, View>();
    const files = [...this.#folders.files(FOLDER).values()].filter(({ name }) =>
      this.#views.has(extname(name)),
    );
    // Later ones win a short name, so the app's own come last, and replace a plugin's view in another engine too.
    const views = files
      .sort((a, b) => Number(a.plugin === undefined) - Number(b.plugin === undefined))
      .map(
        ({ name, path }): View => ({
          name,
          file: path,
          contentType: contentTypeOf(extname(withoutExtension(name))),
          template: undefined,
        }),
      );
    // A short name goes to the HTML view where there are several, and an exact name always wins.
    for (const view of views.toSorted(
      (a, b) => Number(a.contentType === page) - Number(b.contentType === page),
    )) {
      const short = withoutExtension(view.name);
      for (const name of [withoutExtension(short), short, view.name]) {
        index.set(name.replace(/(^|\/)_([^/]*)$/, '$1$2'), view).set(name, view);
      }
    }
    for (const view of views.filter(({ name }) => !/(^|\/)_[^/]*$/.test(name))) {
      index.set(view.name, view).set(withoutExtension(view.name), view);
    }
    this.#index = index;
    // With no cache, it still lasts for one render, so that a partial in a loop is compiled once.
    if (!isCached) {
      queueMicrotask(() => {
        this.#index = undefined;
      });
    }
    return index;
  }
}

function withoutExtension(name: string): string {
  return name.slice(0, name.length - extname(name).length);
}
