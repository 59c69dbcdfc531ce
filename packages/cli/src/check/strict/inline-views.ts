import type { CallExpression, Node } from 'oxc-parser';
import type { Boot } from '#boot';
import { nameIn } from '../../sources.ts';
import type { Mistake, Place } from '../mistake.ts';
import type { Script } from '../script.ts';
import { markIfEmpty, type Subject, wrapArgument } from './checks.ts';
import { type Guards, guardsOf, joinGuards } from './guards.ts';
import type { Rendering } from './rendering.ts';
import { type Piece, piecesOf, type Rewrite } from './rewrite.ts';
import { nameOf, propertyOf, stringOf, Tree } from './syntax.ts';
import { ViewCode } from './view-code.ts';
import type { NameFinder, Names } from './view-names.ts';

/** For each call in a controller. Partials that each render several others multiply. */
const MOST_RENDERINGS = 1000;

export type View = Boot['runtime']['site']['views']['all'][number];

/** A view that a call may render, and the layouts that may wrap it. */
export interface Page {
  readonly view: View;
  readonly layouts: readonly View[];
}

export interface Call {
  /** Undefined where Fastr makes the call, or none was found. */
  readonly place: Place | undefined;
  /** The members of an object literal with the caller's fields. */
  readonly fields: string;
  readonly guards: Guards;
  readonly given: readonly string[];
  readonly pages: readonly Page[];
}

type Caller = Omit<Rendering, 'id' | 'view'>;

export const UNKNOWN_FIELDS = '__open: true';
export const UNGUARDED: Guards = { isConditional: false, tested: [] };

/** Writes a view out where it is rendered, with the views that it renders inside it, so that tsc sees what each is given. */
export class Inliner {
  readonly renderings: Rendering[] = [];
  readonly mistakes: Mistake[] = [];
  readonly notes: Mistake[] = [];
  readonly codes = new Map<string, ViewCode>();
  readonly #boot: Boot;
  readonly #finder: NameFinder;
  readonly #isTarget: (text: string) => boolean;
  #budget = 0;

  constructor(
    boot: Boot,
    scripts: ReadonlyMap<string, Script>,
    finder: NameFinder,
    isTarget: (text: string) => boolean,
  ) {
    this.#boot = boot;
    this.#finder = finder;
    this.#isTarget = isTarget;
    for (const [path, script] of scripts) {
      const tree = Tree.of(script, 'commonjs');
      if (tree) this.codes.set(path, new ViewCode(nameIn(boot.config.root, path), tree));
    }
  }

  /** Statements for a call from outside the views, where the variable `vars` holds what it passes. */
  write({ place, fields, guards, given, pages }: Call, vars: string): Piece[] {
    this.#budget = MOST_RENDERINGS;
    const caller: Caller = { callers: place ? [place] : [], outerViews: [], guards, given };
    const locals = `...__shared, ...${vars}`;
    const isOneOfMany = new Set(pages.map(({ view }) => view.name.replace(/\..*/, ''))).size > 1;
    const views = pages.flatMap(({ view, layouts }) => [
      ...this.#render(view, caller, locals, isOneOfMany),
      ...layouts.flatMap((layout) =>
        this.#render(layout, { ...caller, given: [] }, `${locals}, content: ''`, isOneOfMany),
      ),
    ]);
    return piecesOf(`{ const __shared = { ...__helpers, ${fields} };`, views, '}');
  }

  /** Looks up each name. One that is computed is noted, and one that is a literal has been reported already. */
  viewsNamed(names: Names, place: Place, get: (name: string) => View): View[] {
    return names.flatMap((name) => {
      if (name === undefined) this.notes.push({ ...place, message: 'the name of this view is computed' });
      try {
        return typeof name === 'string' ? [get(name)] : [];
      } catch (error) {
        // Of several names, some may be combinations that never occur.
        if (names.length === 1) this.mistakes.push({ ...place, message: (error as Error).message });
        return [];
      }
    });
  }

  #render(view: View, caller: Caller, members: string, isOneOfMany: boolean): Piece[] {
    const code = this.codes.get(view.file);
    if (!code || caller.outerViews.filter((outer) => outer === code).length > 1) return [];
    if (this.#budget-- <= 0) {
      const message = `it leads to more than ${MOST_RENDERINGS} partials, and the rest are left out`;
      this.notes.push({ file: code.file, line: undefined, ...caller.callers.at(-1), message });
      return [];
    }
    const rendering: Rendering = { ...caller, id: this.renderings.length, view: code };
    this.renderings.push(rendering);
    const locals = `__locals${rendering.id}`;
    const all = isOneOfMany ? `__fastr.present({ ${members} })` : `{ ${members} }`;
    const body = code.write(rendering, locals, this.#isTarget, (rewrite) => {
      for (const call of code.tree.all('CallExpression'))
        this.#inline(call, view, rendering, locals, rewrite);
    });
    return piecesOf(`\n{ const ${locals} = __fastr.locals(${all});\n`, body, '}');
  }

  /** An `include` starts from its caller's locals, and a partial from those that all views share. */
  #inline(call: CallExpression, from: View, rendering: Rendering, locals: string, rewrite: Rewrite): void {
    const { view: code } = rendering;
    const isInclude = !code.isPug && code.calls(call, 'include');
    if (!isInclude && !(code.calls(call, 'render') && stringOf(call.arguments[0]) === 'partial')) return;
    const index = isInclude ? 1 : 2;
    const [name, passed] = call.arguments.slice(index - 1);
    if (!name || call.arguments.some(({ type }) => type === 'SpreadElement')) return;

    const { views } = this.#boot.runtime.site;
    const { script } = code.tree;
    const place = script.placeOf(call.start);
    const found = this.viewsNamed(this.#finder.namesOf(code, name), place, (text) =>
      isInclude ? views.includedBy(from.file, text) : views.get(text),
    );
    const vars = isInclude ? passed : varsIn(passed, rewrite);
    const caller: Caller = {
      callers: [place, ...script.fragmentAt(call.start).via, ...rendering.callers],
      outerViews: [code, ...rendering.outerViews],
      guards: joinGuards(rendering.guards, guardsOf(call)),
      given: keysOf(this.#finder, code, vars),
    };
    // Which of several it renders is a condition like any other.
    const each = found.length > 1 ? { ...caller, guards: { ...caller.guards, isConditional: true } } : caller;
    const members = `...${isInclude ? locals : '__shared'}, ...__vars`;
    const body = found.flatMap((view) => this.#render(view, each, members, found.length > 1));
    wrapArgument(
      code.tree,
      rewrite,
      call,
      index,
      `__fastr.${isInclude ? 'vars' : 'options'}`,
      piecesOf('(__vars) => {', body, '}'),
    );
  }
}

/** The `vars` of options that are written out. */
export function varsIn(options: Node | undefined, rewrite: Rewrite): Node | undefined {
  const vars = options?.type === 'ObjectExpression' ? propertyOf(options, 'vars') : undefined;
  markIfEmpty(vars, rewrite);
  return vars;
}

export function keysOf(finder: NameFinder, subject: Subject, vars: Node | undefined): string[] {
  return finder.objectOf(subject, vars)?.node.properties.flatMap((property) => nameOf(property) ?? []) ?? [];
}

export function layoutNamed(views: Boot['runtime']['site']['views'], name: string): View | undefined {
  return views.find(`layouts/${name}`) ?? views.find(name);
}
