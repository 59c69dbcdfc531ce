// What can be done with an account. No answer here may tell a stranger whether an address has one.
import { setTimeout as sleep } from 'node:timers/promises';
import { HttpError, log, ValidationError } from 'fastr';
import { hashPassword, needsRehash, verifyPassword } from 'fastr/auth';
import { isNull, ne, transaction } from 'fastr/record';
import type ApplicationController from '../../app/controllers/application_controller.ts';
import * as mails from '../../app/mails/auth.ts';
import Login from '../../app/models/login.ts';
import User from '../../app/models/user.ts';
import { limitClient, limitGuesses, limitLoginGuesses, mayMail } from './limits.ts';
import { BadLink, type Link } from './links.ts';

export const WRONG_LOGIN = 'The address or the password is wrong, or the address is not confirmed yet.';

/** An account that is not confirmed belongs to nobody yet, so this replaces its password. */
export async function signUp(controller: ApplicationController, email: string, password: string) {
  const passwordHash = await hashPassword(password);
  await mailAlike(controller, 'sign-up', email, async () => {
    const user = await User.where({ email }).lock().firstOrCreate({ passwordHash });
    if (user.confirmedAt) return mails.alreadySignedUpMail(email);
    await user.update({ passwordHash });
    return mails.confirmMail(user, email);
  });
}

/** The token of a new login, or null. */
export async function logIn(controller: ApplicationController, email: string, password: string) {
  await limitGuesses(controller, email);
  const user = await User.findBy({ email });
  const isRight = await verifyPassword(password, user?.passwordHash);
  if (!isRight || !user?.confirmedAt) {
    log.info('login refused', { userId: user?.id, ip: controller.request.ip });
    return null;
  }
  const { id, passwordHash } = user;
  if (needsRehash(passwordHash)) {
    await User.where({ id, passwordHash }).updateAll({ passwordHash: await hashPassword(password) });
  }
  return ifUnchanged(user, () => startLogin(controller, user));
}

/** Needs the password too, or Ann could confirm an account that a stranger made with her address. Gives a login's token. */
export async function confirmEmail(
  controller: ApplicationController,
  { user, email }: Link,
  password: string,
) {
  await limitGuesses(controller, user.email);
  await checkPassword(user, password, 'password');
  const confirm = async () => {
    const others = User.where({ email, id: ne(user.id) });
    await others.where({ confirmedAt: isNull() }).deleteAll();
    if (await others.exists()) throw new BadLink();
    if (email !== user.email) await mails.emailChangedMail(user.email, email);
    await user.update({ email, confirmedAt: new Date() });
    return startLogin(controller, user);
  };
  return ifUnchanged(user, confirm, new BadLink());
}

export function forgotPassword(controller: ApplicationController, email: string) {
  return mailAlike(controller, 'reset', email, async () => {
    const user = await User.findBy({ email });
    if (user) await mails.resetMail(user);
  });
}

export async function resetPassword({ user }: Link, password: string) {
  const passwordHash = await hashPassword(password);
  await ifUnchanged(user, () => setPassword(user, passwordHash, null), new BadLink());
}

export async function changePassword(
  controller: ApplicationController,
  password: string,
  currentPassword: string,
) {
  const user = await reauthenticate(controller, currentPassword);
  const passwordHash = await hashPassword(password);
  await ifUnchanged(user, () => setPassword(user, passwordHash, controller.currentLogin));
}

/** Whether the address is taken shows only to whoever follows the link. */
export async function changeEmail(controller: ApplicationController, email: string, currentPassword: string) {
  const user = await reauthenticate(controller, currentPassword);
  await mailAlike(controller, 'new address', email, () => mails.confirmMail(user, email));
}

export async function deleteAccount(controller: ApplicationController, currentPassword: string) {
  const user = await reauthenticate(controller, currentPassword);
  await ifUnchanged(user, () => user.destroy());
  log.info('account deleted', { userId: user.id });
}

async function reauthenticate(controller: ApplicationController, password: string) {
  await limitClient(controller);
  await limitLoginGuesses(controller, controller.currentLogin?.id);
  await checkPassword(controller.currentUser, password, 'currentPassword');
  return controller.currentUser;
}

async function checkPassword(user: User, password: string, field: string) {
  if (await verifyPassword(password, user.passwordHash)) return;
  log.info('password refused', { userId: user.id });
  throw new ValidationError({ [field]: ['That is not the password of this account.'] });
}

async function setPassword(user: User, passwordHash: string, keptLogin: Login | null) {
  await user.update({ passwordHash, confirmedAt: user.confirmedAt ?? new Date() });
  await user.endLogins(keptLogin);
  await mails.passwordChangedMail(user.email);
  log.info('password changed', { userId: user.id });
}

export function startLogin({ request }: ApplicationController, user: User) {
  log.info('signed in', { userId: user.id, ip: request.ip });
  return Login.start(user, request.ip, request.headers['user-agent']);
}

/** Hashing takes a while. If the password changed or the link was used meanwhile, `work` does not run. */
function ifUnchanged<T>({ id, stamp }: User, work: () => Promise<T>, refusal?: HttpError) {
  return transaction(async () => {
    if (await User.where({ id, stamp }).lock().first()) return work();
    throw refusal ?? new HttpError(409, 'The account has just changed. Try again.');
  });
}

/** Takes the same time whatever `work` finds, and does nothing if the address has had enough of such mail. */
async function mailAlike(
  controller: ApplicationController,
  kind: string,
  to: string,
  work: () => Promise<unknown>,
) {
  const pause = sleep(250);
  if (await mayMail(controller, kind, to)) await transaction(work);
  await pause;
}
