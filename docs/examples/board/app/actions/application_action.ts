import { Action } from 'fastr';
import { notSignedIn, tokenOf } from '../../lib/auth/requests.ts';
import Login from '../models/login.ts';
import type User from '../models/user.ts';

/** Needs a login, and finishes when that ends. To open an action to all, give it: override async requireLogin() {} */
export default abstract class ApplicationAction extends Action {
  static {
    this.beforeStart('requireLogin');
    // For a login that expires, or whose end was announced while the channels were down.
    this.periodicTimer('checkLogin', { every: '1m' });
    this.onReset('checkLogin');
  }

  currentUser!: User;

  protected async requireLogin() {
    const token = tokenOf(this);
    // Listening comes first, so that an end just after the lookup is not missed.
    this.subscribe(Login.channelOf(token), () => this.finish());
    const login = await Login.withToken(token).include('user').first();
    if (!login) throw notSignedIn();
    this.currentUser = login.user;
  }

  protected async checkLogin() {
    if (this.currentUser && !(await Login.withToken(tokenOf(this)).exists())) this.finish();
  }
}
