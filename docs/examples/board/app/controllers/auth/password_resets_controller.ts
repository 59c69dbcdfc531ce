import { resetPassword } from '../../../lib/auth/accounts.ts';
import { type Link, readLink } from '../../../lib/auth/links.ts';
import { resetSchema } from '../../schemas/auth_schema.ts';
import FormController from './form_controller.ts';

export default class PasswordResetsController extends FormController {
  static {
    this.skipFilter('requireLogin');
    this.beforeFilter('findLink');
  }

  link!: Link;

  show() {
    return this.render('template', 'auth/reset', { vars: { title: 'Choose a new password' } });
  }

  async create() {
    const { password } = await this.validate(resetSchema, this.typed);
    await resetPassword(this.link, password);
    return this.leave('Your password was changed. Sign in with the new one.', this.path('auth/logins#show'));
  }

  private async findLink() {
    this.link = await readLink('reset', this.params.token, this.currentUser);
  }
}
