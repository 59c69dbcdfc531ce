import { badValue, FastrError } from '#common';
import { currentRuntime, type Runtime } from '../exchange/runtime.ts';
import type { PathHelper } from '../routing/paths.ts';

/**
 * `path()` with the app's origin before it. That is `config.url`, and never a request's, whose client can forge it.
 *
 * @example
 * urlFor('posts#show', { id: 7 }); // 'https://example.com/posts/7'
 */
export function urlFor(...[target, values]: Parameters<PathHelper>): string {
  const runtime = currentRuntime('urlFor');
  return originOf(runtime) + runtime.site.path(target, values);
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
