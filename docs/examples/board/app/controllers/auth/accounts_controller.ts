import { changeEmail, changePassword, deleteAccount, startLogin } from '../../../lib/auth/accounts.ts';
import Login from '../../models/login.ts';
import { changeEmailSchema, changePasswordSchema, deleteAccountSchema } from '../../schemas/auth_schema.ts';
import FormController from './form_controller.ts';

export default class AccountsController extends FormController {
  async show() {
    const logins = await Login.active().where({ userId: this.currentUser.id }).order({ id: 'desc' });
    return this.render('template', 'auth/account', { vars: { title: 'Your account', logins } });
  }

  async updatePassword() {
    const { password, currentPassword } = await this.validate(changePasswordSchema, this.typed);
    await changePassword(this, password, currentPassword);
    // A new login for this browser too, in case its cookie is the one that was copied.
    const notice = 'Your password was changed, and you are signed out everywhere else.';
    return this.enter(await startLogin(this, this.currentUser), notice, this.path('auth/accounts#show'));
  }

  async updateEmail() {
    const { email, currentPassword } = await this.validate(changeEmailSchema, this.typed);
    await changeEmail(this, email, currentPassword);
    return this.done(`To finish the change, follow the link that we sent to ${email}.`);
  }

  /** One that has gone already, as after a double click, is no error. */
  async endLogin() {
    const login = await Login.where({ userId: this.currentUser.id }).find(this.param('id'));
    await login?.destroy();
    return this.done('That device is signed out.');
  }

  async destroy() {
    const { currentPassword } = await this.validate(deleteAccountSchema, this.typed);
    await deleteAccount(this, currentPassword);
    return this.leave('Your account was deleted.');
  }

  private done(notice: string) {
    this.flash.notice = notice;
    return this.redirect(this.path('auth/accounts#show'));
  }
}
