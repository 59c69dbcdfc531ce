import { Controller } from 'fastr';
import speak from '../tasks/speak.js';

export default class MishapController extends Controller {
  async speak() {
    console.log('From the console');
    return this.render('text', await speak());
  }

  spin() {
    this.log.info('Spinning');
    for (;;);
  }
}
