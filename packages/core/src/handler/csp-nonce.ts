import { LSpace } from 'fastr/lspace';
import { escapeHtml, FastrError } from '#common';
import { currentExchange } from '../exchange/runtime.ts';
import { fewRandomBytes } from '../support/random.ts';

// In the request's space, where a plugin can see whether there is one without making it.
const KEY = 'cspNonce';

/**
 * This request's nonce for a Content-Security-Policy. Once it has been asked for, Fastr's own tags carry it.
 *
 * @example
 * this.headers['Content-Security-Policy'] = `script-src 'nonce-${cspNonce()}' 'strict-dynamic'`;
 */
export function cspNonce(): string {
  const space = currentExchange()?.space;
  if (!space) {
    const fix = 'Call it in a hook, an action or its view: each reply needs a new one.';
    throw new FastrError('FASTR_NO_REQUEST', 'cspNonce was called outside a request.', fix);
  }
  if (space.get(KEY) === undefined) space.set(KEY, fewRandomBytes(16).toString('base64url'));
  return space.get(KEY) as string;
}

/** For a script or style tag: nothing, unless the request has a nonce. */
export function nonceAttribute(): string {
  const nonce = LSpace.get(KEY);
  return nonce === undefined ? '' : ` nonce="${escapeHtml(nonce)}"`;
}
