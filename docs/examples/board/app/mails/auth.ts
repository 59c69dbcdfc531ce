import { urlFor } from 'fastr';
import { queueMail } from 'fastr/mail';
import { LINK_LIFE, tokenFor } from '../../lib/auth/links.ts';
import type User from '../models/user.ts';

export function confirmMail(user: User, to: string) {
  const vars = {
    text: 'Confirm that this address is yours. You will need the password of your account.',
    action: 'Confirm my address',
    url: urlFor('auth/confirmations#show', { token: tokenFor('confirm', user, to) }),
    note: 'The link works once, for a day. If you did not ask for it, ignore this mail.',
  };
  return queueMail({
    to,
    subject: 'Confirm your address',
    view: 'mail/auth',
    vars,
    expiresIn: LINK_LIFE.confirm,
  });
}

export function resetMail(user: User) {
  const vars = {
    text: 'Someone, we hope you, asked for a new password for your account.',
    action: 'Choose a new password',
    url: urlFor('auth/password_resets#show', { token: tokenFor('reset', user) }),
    note: 'The link works once, for 30 minutes. If you did not ask for it, ignore this mail.',
  };
  return queueMail({
    to: user.email,
    subject: 'Reset your password',
    view: 'mail/auth',
    vars,
    expiresIn: LINK_LIFE.reset,
  });
}

export function alreadySignedUpMail(to: string) {
  const vars = {
    text: 'Someone, we hope you, tried to sign up with this address, which already has an account.',
    action: 'Sign in',
    url: urlFor('auth/logins#show'),
    note: 'Nothing was changed. If it was not you, ignore this mail.',
  };
  return queueMail({ to, subject: 'You already have an account', view: 'mail/auth', vars });
}

export function passwordChangedMail(to: string) {
  const vars = {
    text: 'The password of your account was changed. If that was not you, choose a new one at once.',
    action: 'Reset my password',
    url: urlFor('auth/forgotten_passwords#show'),
  };
  return queueMail({ to, subject: 'Your password was changed', view: 'mail/auth', vars });
}

export function emailChangedMail(to: string, newEmail: string) {
  const vars = {
    text: `Your account now has the address ${newEmail}. If that was not you, reply to this mail at once.`,
  };
  return queueMail({ to, subject: 'Your address was changed', view: 'mail/auth', vars });
}
