import type { Node } from 'oxc-parser';
import type { Boot } from '#boot';
import { nameIn } from '../sources.ts';
import type { Subject } from './checks.ts';
import { type Guards, guardsOf } from './guards.ts';
import type { Mistake, Place } from './mistake.ts';
import { type Piece, piecesOf } from './rewrite.ts';
import type { Script } from './script.ts';
import { nameOf, Tree } from './syntax.ts';
import { ViewCode } from './view-code.ts';
import type { NameFinder, Names } from './view-names.ts';
import { type RenderCall, type Stretch, templateOf } from './view-template.ts';

/** For each call in a controller. Partials that each render several others multiply. */
const MOST_RENDERINGS = 1000;

export type View = Boot['runtime']['loaded']['views']['all'][number];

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

/** A view as one chain of calls renders it. */
export interface Rendering {
  readonly id: number;
  readonly view: ViewCode;
  /** The calls that lead to it, the nearest first. */
  readonly callers: readonly Place[];
  /** The views that those calls are in. */
  readonly outerViews: readonly ViewCode[];
  readonly guards: Guards;
  /** The names that the nearest call gives it in so many words. */
  readonly given: readonly string[];
}

type Caller = Omit<Rendering, 'id' | 'view'>;

/** What a call in a view says, whoever renders that view. */
type InnerCall = Pick<Caller, 'callers' | 'given'> & { readonly views: View[] };

export const UNKNOWN_FIELDS = '__open: true';

/** Writes a view out where it is rendered, with the views that it renders inside it, so that tsc sees what each is given. */
export class Inliner {
  readonly renderings: Rendering[] = [];
  readonly mistakes: Mistake[] = [];
  readonly notes: Mistake[] = [];
  readonly codes = new Map<string, ViewCode>();
  readonly #boot: Boot;
  readonly #finder: NameFinder;
  readonly #isTarget: (text: string) => boolean;
  readonly #helpers: string[];
  readonly #templates = new Map<ViewCode, Stretch[]>();
  readonly #calls = new Map<RenderCall, InnerCall>();
  #budget = 0;

  constructor(
    boot: Boot,
    scripts: ReadonlyMap<string, Script>,
    finder: NameFinder,
    isTarget: (text: string) => boolean,
  ) {
    this.#boot = boot;
    this.#finder = finder;
    this.#helpers = [...Object.keys(boot.runtime.loaded.helpers), ...boot.runtime.members.names];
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
    // A menu of all controllers, in the layout of each, would grow with the square of their number.
    if (this.#templates.has(code) && code.readsOnly(this.#helpers)) return [];
    const rendering: Rendering = { ...caller, id: this.renderings.length, view: code };
    this.renderings.push(rendering);
    const template = this.#templates.get(code) ?? templateOf(code, this.#isTarget);
    this.#templates.set(code, template);

    const all = isOneOfMany ? `__fastr.present({ ${members} })` : `{ ${members} }`;
    const body = template.flatMap(({ text, pieces, next }): Piece[] => [
      { text, origin: { kind: 'view', rendering, pieces } },
      ...(next ? this.#inline(next, view, rendering) : []),
    ]);
    return piecesOf(`\n{ const __all = __fastr.locals(${all}); { const __locals = __all;\n`, body, '}}');
  }

  /** An `include` starts from its caller's locals, and a partial from those that all views share. */
  #inline(call: RenderCall, from: View, outer: Rendering): Piece[] {
    const inner = this.#calls.get(call) ?? this.#follow(call, from, outer.view);
    this.#calls.set(call, inner);
    const { callsInBranch, tested } = guardsOf(outer.view.tree.script, call.call, outer.guards);
    const caller: Caller = {
      callers: [...inner.callers, ...outer.callers],
      outerViews: [outer.view, ...outer.outerViews],
      // Which of several views it renders is a branch like any other.
      guards: { tested, callsInBranch: inner.views.length > 1 ? 0 : callsInBranch + 1 },
      given: inner.given,
    };
    const members = `...${call.isInclude ? '__locals' : '__shared'}, ...__vars`;
    return inner.views.flatMap((view) => this.#render(view, caller, members, inner.views.length > 1));
  }

  #follow({ call, isInclude, name, vars }: RenderCall, from: View, code: ViewCode): InnerCall {
    const { views } = this.#boot.runtime.loaded;
    const { script } = code.tree;
    const place = script.placeOf(call.start);
    const found = this.viewsNamed(this.#finder.namesOf(code, name), place, (text) =>
      isInclude ? views.includedBy(from.file, text) : views.get(text),
    );

    return {
      views: found,
      callers: [place, ...script.fragmentAt(call.start).via],
      given: keysOf(this.#finder, code, vars),
    };
  }
}

export function keysOf(finder: NameFinder, subject: Subject, vars: Node | undefined): string[] {
  return finder.objectOf(subject, vars)?.node.properties.flatMap((property) => nameOf(property) ?? []) ?? [];
}

export function layoutNamed(views: Boot['runtime']['loaded']['views'], name: string): View | undefined {
  return views.find(`layouts/${name}`) ?? views.find(name);
}
