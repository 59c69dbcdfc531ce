import ApplicationController from './application_controller.ts';

export default class HomeController extends ApplicationController {
  index() {
    return this.render({ vars: { greeting: 'Hello, world!' } });
  }
}
