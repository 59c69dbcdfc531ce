import { Controller, HttpError } from 'fastr';
import type { Form } from '../../lib/form.ts';
import Login from '../models/login.ts';
import Room from '../models/room.ts';
import type User from '../models/user.ts';

declare module 'fastr' {
  interface Session {
    token?: string;
  }
}

export default abstract class ApplicationController extends Controller {
  static {
    this.beforeFilter('requireLogin');
  }

  // Filters set these, and views see them by name.
  login!: Login;
  user!: User;
  room!: Room;

  protected async requireLogin() {
    const login = await this.findLogin();
    if (!login) return this.askForLogin();
    this.login = login;
    this.user = login.user;
  }

  protected findLogin() {
    return Login.findByToken(this.session.token);
  }

  protected askForLogin() {
    return this.redirect(this.path('logins#new'));
  }

  protected async findRoom() {
    this.room = await Room.of(this.user).findOrFail(this.params.roomId);
  }

  protected requireOwner() {
    if (this.room.ownerId !== this.user.id) throw new HttpError(403, "Only the room's owner may do that.");
  }

  protected async signIn(user: User) {
    this.resetSession();
    this.session.token = await Login.issueToken(user);
    return this.redirect(this.path('rooms#index'));
  }

  protected renderForm(view: string, title: string, form: Form) {
    return this.render('template', view, { vars: { title, form }, status: form.hasErrors ? 422 : 200 });
  }

  protected backToRoom() {
    return this.redirect(this.path('rooms#show', { id: this.room.id }));
  }
}
