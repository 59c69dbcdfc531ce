import { confirmEmail } from '../../../lib/auth/accounts.ts';
import { type Link, readLink } from '../../../lib/auth/links.ts';
import { confirmSchema } from '../../schemas/auth_schema.ts';
import FormController from './form_controller.ts';

export default class ConfirmationsController extends FormController {
  static {
    this.skipFilter('requireLogin');
    this.beforeFilter('findLink');
  }

  link!: Link;

  show() {
    return this.render('template', 'auth/confirm', { vars: { title: 'Confirm your address' } });
  }

  async create() {
    const { password } = await this.validate(confirmSchema, this.typed);
    return this.enter(await confirmEmail(this, this.link, password), 'Your address is confirmed.');
  }

  private async findLink() {
    this.link = await readLink('confirm', this.params.token, this.currentUser);
  }
}
