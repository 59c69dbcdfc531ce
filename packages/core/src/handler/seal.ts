import { currentRuntime } from '../exchange/runtime.ts';
import type { SealOptions } from '../support/sealer.ts';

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
