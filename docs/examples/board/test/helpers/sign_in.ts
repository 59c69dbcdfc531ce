import type { TestApp } from 'fastr/testing';
import Login from '../../app/models/login.ts';
import type User from '../../app/models/user.ts';
import { createUser } from '../factories/user.ts';

/** A visitor who is signed in as `given`, or else as a new user. */
export async function signIn(app: TestApp, given?: User) {
  const user = given ?? (await createUser());
  const token = await Login.start(user);
  const headers = { cookie: `login=${token}` };
  return Object.assign(app.visitor({ headers }), { user });
}
