import type { ValidationError } from 'fastr';
import { profileSchema } from '../schemas/board_schema.ts';
import ApplicationController from './application_controller.ts';

export default class ProfilesController extends ApplicationController {
  edit() {
    return this.showForm();
  }

  async update() {
    const { value, errors } = await this.tryValidate(profileSchema);
    if (errors) return this.showForm(errors);

    await this.currentUser.update(value);
    this.flash.notice = 'Your profile was saved.';
    return this.redirect(this.path('rooms#index'));
  }

  private showForm(errors?: ValidationError['errors']) {
    return this.render('template', 'profiles/edit', {
      vars: { title: 'Your profile', errors },
      status: errors ? 422 : 200,
    });
  }
}
