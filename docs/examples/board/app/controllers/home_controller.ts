import ApplicationController from './application_controller.ts';

export default class HomeController extends ApplicationController {
  static {
    this.skipFilter('requireLogin');
  }

  index() {
    return this.currentUser ? this.redirect(this.path('rooms#index')) : this.render();
  }
}
