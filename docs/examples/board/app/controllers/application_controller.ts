import { Controller } from 'fastr';
import { operation } from 'fastr/plugins';
import { notSignedIn, tokenOf } from '../../lib/auth/requests.ts';
import Login from '../models/login.ts';
import type User from '../models/user.ts';

/** Filters and methods that every controller shares go here. */
export default abstract class ApplicationController extends Controller {
  static {
    this.beforeFilter('findLogin', 'requireLogin');
    operation(this, { bearer: true });
  }

  /** Unset where a controller has skipFilter('requireLogin') and nobody is signed in. */
  currentUser!: User;
  currentLogin: Login | null = null;

  private async findLogin() {
    const token = tokenOf(this);
    const login = token && (await Login.withToken(token).include('user').first());
    if (!login) return;
    this.currentLogin = login;
    this.currentUser = login.user;
    this.headers['Cache-Control'] = 'no-store';
  }

  private requireLogin() {
    if (this.currentUser) return;
    if (this.request.accepts('json', 'html') !== 'html') throw notSignedIn();
    const { method, url } = this.request;
    // The session is a cookie, with no room for a very long address.
    this.session.returnTo = method === 'GET' && url.length < 1000 ? url : undefined;
    this.flash.alert = 'Sign in to go on.';
    return this.redirect(this.path('auth/logins#show'));
  }
}
