import { broadcast } from 'fastr';
import { chatMessage, greeting } from '../../lib/data.js';
import ApplicationController from './application_controller.ts';

export default class ApiController extends ApplicationController {
  greet() {
    return this.render('json', { message: greeting });
  }

  item() {
    return this.render('json', { id: this.param('id') });
  }

  order() {
    const { customer, lines } = this.params as { customer: string; lines: unknown[] };
    return this.render('json', { customer, count: lines.length });
  }

  signIn() {
    Object.assign(this.session, { userId: Number(this.param('id')), name: 'Ada Lovelace' });
    return this.render('text', 'ok');
  }

  whoAmI() {
    return this.render('json', { userId: this.session.userId, name: this.session.name });
  }

  async publish() {
    const length = Number(this.param('count'));
    await Promise.all(Array.from({ length }, () => broadcast('lobby', chatMessage)));
    return this.render('text', 'sent');
  }
}
