import { users } from '../../lib/data.js';
import ApplicationController from './application_controller.ts';

export default class UsersController extends ApplicationController {
  static {
    this.beforeFilter('authenticate', 'findUser');
  }

  #user: object | undefined;

  async show() {
    return this.render('json', await this.#user);
  }

  private authenticate() {
    if (this.request.headers.authorization) return this.filterContinue();
    return this.render('text', 'Sign in', { status: 401 });
  }

  private findUser() {
    this.#user = users[Number(this.param('id')) - 1];
  }
}
