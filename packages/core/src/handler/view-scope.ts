import { badValue, checkOptions } from '#common';
import type { Locals, View, Views } from '#views';
import type { Exchange } from '../exchange/exchange.ts';
import type { Runtime } from '../exchange/runtime.ts';
import { HTML } from '../http/media-types.ts';

export interface PartialOptions {
  vars?: object;
}

const NO_VARS = Object.freeze({});
const PARTIAL_OPTIONS = ['vars'];

/** One rendering: the views in it all see the same fields, params and helpers. */
export class ViewScope {
  readonly #views: Views;
  readonly #shared: Locals;
  readonly #runtime: Runtime;
  readonly #exchange: Exchange | undefined;
  #slots: Map<string, string> | undefined;

  /** `fields` is the controller or action, whose own properties views see by name. */
  static of(exchange: Exchange, fields: object | undefined, params: object = exchange.params): ViewScope {
    const { runtime } = exchange;
    const { views, helpers } = runtime.loaded;
    return new ViewScope(runtime, views, { params, flash: exchange.flash, ...helpers, ...fields }, exchange);
  }

  constructor(runtime: Runtime, views: Views, shared: Locals, exchange?: Exchange) {
    this.#runtime = runtime;
    this.#exchange = exchange;
    this.#views = views;
    this.#shared = shared;
  }

  partial(name: string, options: PartialOptions = NO_VARS): string {
    checkOptions("render('partial')", options, PARTIAL_OPTIONS);
    return this.#views.render(this.#views.get(name), this.#localsWith(options.vars));
  }

  page(view: View, vars: object | undefined, layoutName: string | false | undefined): string {
    const content = this.#views.render(view, this.#localsWith(vars));
    const layout = this.#layoutOf(view, layoutName);
    if (!layout) return content;
    const locals = this.#localsWith(vars);
    locals.content = content;
    return this.#views.render(layout, locals);
  }

  readonly #render = (kind: unknown, name: string, options?: PartialOptions): string => {
    if (kind !== 'partial') throw badValue("The first argument of a view's render", kind, "'partial'");
    return this.partial(name, options);
  };

  /** With text it adds to a slot, and with none it gives what the slot holds. */
  readonly #contentFor = (name: string, ...given: [text?: unknown, options?: { html?: boolean }]): string => {
    const held = this.#slots?.get(name) ?? '';
    if (given.length === 0) return held;
    const [text, options = {}] = given;
    checkOptions('contentFor', options, ['html']);
    this.#slots ??= new Map();
    this.#slots.set(name, held + (options.html === true ? String(text ?? '') : this.#views.escape(text)));
    return '';
  };

  #localsWith(vars: object = NO_VARS): Locals {
    // On Node 20, an object that starts with a spread and then grows takes nine times as long to make.
    const locals = { render: this.#render, contentFor: this.#contentFor, ...this.#shared, vars, ...vars };
    return this.#runtime.members.behind(locals, this.#exchange);
  }

  #layoutOf(view: View, name: string | false | undefined): View | undefined {
    if (name === false) return undefined;
    if (name !== undefined) return this.#views.find(`layouts/${name}`) ?? this.#views.get(name);
    return view.contentType === HTML ? this.#views.find('layouts/application') : undefined;
  }
}
