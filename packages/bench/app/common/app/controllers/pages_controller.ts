import { users } from '../../lib/data.js';
import ApplicationController from './application_controller.ts';

export default class PagesController extends ApplicationController {
  table() {
    return this.render({ vars: { title: 'Users', users } });
  }

  rows() {
    return this.render({ vars: { title: 'Users', users } });
  }

  list() {
    return this.render({ vars: { title: 'Users', users }, layout: false });
  }
}
