// What an app's code may call anywhere, in a request or not. Each finds the app that it runs under.

import { badValue, checkOptions, FastrError } from '#common';
import { currentRuntime, type Runtime } from '../exchange/runtime.ts';
import type { PathHelper } from '../routing/paths.ts';
import type { SealOptions } from '../support/sealer.ts';
import { ViewScope } from './view-scope.ts';

/**
 * `path()` with the app's origin before it. That is `config.url`, and never a request's, whose client can forge it.
 *
 * @example
 * urlFor('posts#show', { id: 7 }); // 'https://example.com/posts/7'
 */
export function urlFor(...[target, values]: Parameters<PathHelper>): string {
  const runtime = currentRuntime('urlFor');
  return originOf(runtime) + runtime.loaded.path(target, values);
}

export function isWholeUrl(url: string): boolean {
  return /^https?:\/\//i.test(url) && URL.canParse(url);
}

function originOf({ url, localUrl }: Runtime): string {
  const given = url?.trim() || localUrl;
  if (given === undefined) {
    const fix = 'Set APP_URL, or config.url, to where people reach it, such as https://example.com.';
    throw new FastrError('FASTR_NO_URL', "urlFor does not know the app's address.", fix);
  }
  if (isWholeUrl(given)) return new URL(given).origin;
  throw badValue('config.url (APP_URL)', given, 'a whole URL, such as https://example.com');
}

/**
 * Encrypts a JSON value under the app's secret, as URL-safe text that only `unseal` with the same purpose opens.
 *
 * @example
 * const token = seal({ userId: user.id }, 'password-reset', { expiresIn: '1h' });
 */
export function seal(value: unknown, purpose: string, options?: SealOptions): string {
  return currentRuntime('seal').sealer.seal(value, purpose, options);
}

/** Undefined for anything forged, expired or sealed for another purpose. */
export function unseal<T = unknown>(text: unknown, purpose: string): T | undefined {
  return currentRuntime('unseal').sealer.unseal(text, purpose) as T | undefined;
}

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
  const { loaded } = runtime;
  const views = options.escape === false ? loaded.views.unescaped : loaded.views;
  const scope = new ViewScope(runtime, views, { params: {}, flash: {}, ...loaded.helpers });
  return scope.page(views.get(name), options.vars, options.layout ?? false);
}
