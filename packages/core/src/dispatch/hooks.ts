import { describe, FastrError, isObject } from '#common';
import type { Context } from '../handler/context.ts';

/** Takes what a beforeDispatch hook returned: nothing, the request, or a copy of it with changes. */
export function applyRequestChange(context: Context, hook: string, result: unknown): void {
  const { request } = context;
  // The hook took so long that the request has timed out.
  if (context.stage !== 'working') throw context.signal.reason;
  const { method, path } = isObject(result) ? result : request;
  if ((result !== undefined && !isObject(result)) || typeof method !== 'string' || typeof path !== 'string') {
    const fix = 'Return the request, a reply or nothing.';
    throw new FastrError('FASTR_BAD_PLUGIN', `${hook} returned ${describe(result)}.`, fix);
  }
  request.method = method.toUpperCase();
  request.path = path;
}
