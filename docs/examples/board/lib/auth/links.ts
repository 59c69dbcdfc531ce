// The tokens in mailed links. They are sealed, and stored nowhere.
import { HttpError, seal, unseal } from 'fastr';
import User from '../../app/models/user.ts';

export const LINK_LIFE = { confirm: '1d', reset: '30m' } as const;

type Purpose = keyof typeof LINK_LIFE;

export interface Link {
  user: User;
  /** Where it was sent. */
  email: string;
}

export class BadLink extends HttpError {
  constructor() {
    super(410, 'This link has expired, has been used or is for another account. Ask for a new one.');
  }
}

export function tokenFor(purpose: Purpose, user: User, to = user.email) {
  return seal({ v: 1, id: user.id, stamp: stampFor(purpose, user), email: to }, `${purpose} link`, {
    expiresIn: LINK_LIFE[purpose],
  });
}

/** Reading a link changes nothing, since mail scanners follow them too. */
export async function readLink(purpose: Purpose, token: unknown, signedIn: User | undefined): Promise<Link> {
  const link = unseal<{ v: number; id: number; stamp: string; email: string }>(token, `${purpose} link`);
  const user = link?.v === 1 && (await User.find(link.id));
  if (!user || link.stamp !== stampFor(purpose, user) || (signedIn && signedIn.id !== user.id))
    throw new BadLink();
  return { user, email: link.email };
}

/** Anyone can sign up again with an unconfirmed address, and that must not void its owner's way to take the account. */
function stampFor(purpose: Purpose, { confirmedAt, email, stamp }: User) {
  return purpose === 'reset' && !confirmedAt ? email : stamp;
}
