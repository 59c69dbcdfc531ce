import { ValidationError } from 'fastr';
import { logIn, WRONG_LOGIN } from '../../../lib/auth/accounts.ts';
import { loginSchema } from '../../schemas/auth_schema.ts';
import FormController from './form_controller.ts';

export default class LoginsController extends FormController {
  static {
    this.skipFilter('requireLogin');
  }

  show() {
    return this.render('template', 'auth/login', { vars: { title: 'Sign in' } });
  }

  async create() {
    const { email, password } = await this.validate(loginSchema, this.typed);
    const token = await logIn(this, email, password);
    if (!token) throw new ValidationError({ password: [WRONG_LOGIN] });
    return this.enter(token, 'You are signed in.');
  }

  async destroy() {
    await this.currentLogin?.destroy();
    return this.leave('You are signed out.');
  }
}
