import { checkOptions } from '#common';
import { currentRuntime } from '../exchange/runtime.ts';
import { ViewScope } from './view-scope.ts';

export interface RenderViewOptions {
  vars?: object;
  /** Default: none. */
  layout?: string | false;
  /** `false` prints values as they are, for plain text. */
  escape?: boolean;
}

/**
 * Renders a view with its helpers and partials, in or outside a request. It sees no params and no flash.
 *
 * @example
 * const html = renderView('invoices/show', { vars: { invoice }, layout: 'print' });
 */
export function renderView(name: string, options: RenderViewOptions = {}): string {
  checkOptions('renderView', options, ['vars', 'layout', 'escape']);
  const runtime = currentRuntime('renderView');
  const { site } = runtime;
  const views = options.escape === false ? site.views.unescaped : site.views;
  const scope = new ViewScope(runtime, views, { params: {}, flash: {}, ...site.helpers });
  return scope.page(views.get(name), options.vars, options.layout ?? false);
}
