import { LSpace } from 'fastr/lspace';

/** For a script or style tag: nothing, unless something has called `cspNonce()` in this request. */
export function nonceAttribute(): string {
  const nonce = LSpace.get('cspNonce');
  return typeof nonce === 'string' && /^[\w+/=-]+$/.test(nonce) ? ` nonce="${nonce}"` : '';
}
