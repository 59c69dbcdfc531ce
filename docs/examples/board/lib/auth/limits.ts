import { type Controller, HttpError } from 'fastr';
import { rateLimit } from 'fastr/plugins';

/** For all of the forms together. */
export const limitClient = rateLimit({ name: 'auth', to: 60, within: '5m' });

/** By address and client together: by the address alone, a stranger could lock its owner out. */
export function limitGuesses(controller: Controller, email: string) {
  return rateLimit({ name: 'guesses', to: 10, within: '5m', by: (_, client) => `${client} ${email}` })(
    controller,
  );
}

/** For the current password. A stolen login gains nothing by moving, and uses up none of the owner's tries. */
export function limitLoginGuesses(controller: Controller, loginId: number | undefined) {
  return rateLimit({ name: 'login guesses', to: 10, within: '5m', by: () => loginId })(controller);
}

/** Counts each kind apart, so that a flood of sign-ups cannot keep a reset mail from its owner. */
export async function mayMail(controller: Controller, kind: string, to: string) {
  try {
    await rateLimit({ name: 'mails', to: 3, within: '15m', by: () => `${kind} ${to}` })(controller);
    return true;
  } catch (error) {
    if (error instanceof HttpError && error.status === 429) return false;
    throw error;
  }
}
