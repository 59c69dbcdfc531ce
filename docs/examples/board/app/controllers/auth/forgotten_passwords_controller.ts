import { forgotPassword } from '../../../lib/auth/accounts.ts';
import { forgotSchema } from '../../schemas/auth_schema.ts';
import FormController from './form_controller.ts';

export default class ForgottenPasswordsController extends FormController {
  static {
    this.skipFilter('requireLogin');
  }

  show() {
    return this.render('template', 'auth/forgot', { vars: { title: 'Forgot your password?' } });
  }

  async create() {
    const { email } = await this.validate(forgotSchema, this.typed);
    await forgotPassword(this, email);
    this.flash.notice = 'If that address has an account, a link is on its way. It works for 30 minutes.';
    return this.redirect(this.path('auth/logins#show'));
  }
}
