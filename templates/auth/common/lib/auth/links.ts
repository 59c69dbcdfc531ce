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

export function tokenFor(purpose: Purpose, { id, stamp, email }: User, to = email) {
  return seal({ id, stamp, email: to }, `${purpose} link`, { expiresIn: LINK_LIFE[purpose] });
}

/** Reading a link changes nothing, since mail scanners follow them too. */
export async function readLink(purpose: Purpose, token: unknown, signedIn: User | undefined): Promise<Link> {
  const link = unseal<Pick<User, 'id' | 'stamp' | 'email'>>(token, `${purpose} link`);
  const user = link && (await User.findBy({ id: link.id, stamp: link.stamp }));
  if (!user || (signedIn && signedIn.id !== user.id)) throw new BadLink();
  return { user, email: link.email };
}
