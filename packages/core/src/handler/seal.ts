import { currentRuntime } from '../exchange/runtime.ts';

/**
 * Encrypts a JSON value under the app's secret, as URL-safe text that only `unseal` with the same purpose opens.
 *
 * @example
 * const token = seal({ userId: user.id, until: Date.now() + 3_600_000 }, 'password-reset');
 */
export function seal(value: unknown, purpose: string): string {
  return currentRuntime('seal').sealer.seal(value, purpose);
}

/** Undefined for anything forged, or sealed for another purpose. */
export function unseal<T = unknown>(text: unknown, purpose: string): T | undefined {
  return currentRuntime('unseal').sealer.unseal(text, purpose) as T | undefined;
}
