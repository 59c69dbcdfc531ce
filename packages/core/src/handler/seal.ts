import { currentHost } from '../http/current-host.ts';
import type { Sealer } from '../support/sealer.ts';

/**
 * Encrypts a JSON value under the app's secret, as URL-safe text that only `unseal` with the same purpose opens.
 *
 * @example
 * const token = seal({ userId: user.id, until: Date.now() + 3_600_000 }, 'password-reset');
 */
export function seal(value: unknown, purpose: string): string {
  return currentHost<{ sealer: Sealer }>('seal').sealer.seal(value, purpose);
}

/** Undefined for anything forged, or sealed for another purpose. */
export function unseal<T = unknown>(text: unknown, purpose: string): T | undefined {
  return currentHost<{ sealer: Sealer }>('unseal').sealer.unseal(text, purpose) as T | undefined;
}
