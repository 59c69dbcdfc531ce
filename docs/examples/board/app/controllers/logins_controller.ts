import { type Errors, Form } from '../../lib/form.ts';
import User from '../models/user.ts';
import { loginSchema } from '../schemas.ts';
import ApplicationController from './application_controller.ts';

export default class LoginsController extends ApplicationController {
  static {
    this.skipFilter('requireLogin', { only: ['new', 'create'] });
  }

  new() {
    return this.showForm();
  }

  async create() {
    const { value, errors } = await this.tryValidate(loginSchema, this.params.login);
    if (errors) return this.showForm(errors);

    const user = await User.authenticate(value);
    return user ? this.signIn(user) : this.showForm({ password: ['The address or the password is wrong.'] });
  }

  async destroy() {
    await this.login.destroy();
    this.resetSession();
    return this.redirect(this.path('logins#new'));
  }

  private showForm(errors?: Errors) {
    return this.renderForm('logins/new', 'Sign in', new Form('login', this.params.login, errors));
  }
}
