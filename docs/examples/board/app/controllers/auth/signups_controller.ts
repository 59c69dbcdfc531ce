import { signUp } from '../../../lib/auth/accounts.ts';
import { signupSchema } from '../../schemas/auth_schema.ts';
import FormController from './form_controller.ts';

export default class SignupsController extends FormController {
  static {
    this.skipFilter('requireLogin');
  }

  show() {
    return this.render('template', 'auth/signup', { vars: { title: 'Sign up' } });
  }

  async create() {
    const { email, password } = await this.validate(signupSchema, this.typed);
    await signUp(this, email, password);
    this.flash.notice = 'Check your mail for a link to go on.';
    return this.redirect(this.path('auth/logins#show'));
  }
}
