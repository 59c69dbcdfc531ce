import { HTML } from '../http/media-types.ts';
import { badValue, checkOptions } from '../support/options.ts';
import type { Locals } from '../views/engine.ts';
import type { View, Views } from '../views/views.ts';
import type { Context } from './context.ts';

export interface PartialOptions {
  vars?: object;
}

const NO_VARS = Object.freeze({});

/** One rendering: the views in it all see the same fields, params and helpers. */
export class ViewScope {
  readonly #views: Views;
  readonly #shared: Locals;

  /** `fields` is the controller or action, whose own properties views see by name. */
  constructor(context: Context, fields: object | undefined, params: object = context.params) {
    const { views, helpers } = context.host.site;
    const render = (kind: unknown, name: string, options?: PartialOptions): string => {
      if (kind !== 'partial') throw badValue("The first argument of a view's render", kind, "'partial'");
      return this.partial(name, options);
    };
    this.#views = views;
    this.#shared = { ...helpers, params, flash: context.flash, render, ...fields };
  }

  partial(name: string, options: PartialOptions = NO_VARS): string {
    checkOptions("render('partial')", options, ['vars']);
    return this.#views.render(this.#views.get(name), this.#localsWith(options.vars));
  }

  page(view: View, vars: object | undefined, layoutName: string | false | undefined): string {
    const locals = this.#localsWith(vars);
    const content = this.#views.render(view, locals);
    const layout = this.#layoutOf(view, layoutName);
    return layout ? this.#views.render(layout, { ...locals, content }) : content;
  }

  #localsWith(vars: object = NO_VARS): Locals {
    return { ...this.#shared, vars, ...vars };
  }

  #layoutOf(view: View, name: string | false | undefined): View | undefined {
    if (name === false) return undefined;
    if (name !== undefined) return this.#views.find(`layouts/${name}`) ?? this.#views.get(name);
    return view.contentType === HTML ? this.#views.find('layouts/application') : undefined;
  }
}
