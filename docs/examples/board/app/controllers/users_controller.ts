import { UniqueViolation } from 'fastr/record';
import { type Errors, Form } from '../../lib/form.ts';
import User from '../models/user.ts';
import { userSchema } from '../schemas.ts';
import ApplicationController from './application_controller.ts';

export default class UsersController extends ApplicationController {
  static {
    this.skipFilter('requireLogin');
    this.rescueFrom(UniqueViolation, (users) => users.showForm({ email: ['This address has an account.'] }));
  }

  new() {
    return this.showForm();
  }

  async create() {
    const { value, errors } = await this.tryValidate(userSchema, this.params.user);
    return errors ? this.showForm(errors) : this.signIn(await User.signUp(value));
  }

  private showForm(errors?: Errors) {
    return this.renderForm('users/new', 'Sign up', new Form('user', this.params.user, errors));
  }
}
