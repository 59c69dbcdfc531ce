import { Controller } from 'fastr';
import { rateLimit } from 'fastr/plugins';
import Note from '../models/note.js';

export default class DeployController extends Controller {
  static {
    this.beforeFilter(rateLimit({ to: 5, within: '1h' }), { only: ['limited'] });
  }

  limited() {
    return this.render('text', 'ok');
  }

  /** Blocks the process for 1.5 s, and first says so. */
  block() {
    console.log('blocking');
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1500);
    return this.render('text', 'ok');
  }

  async notes() {
    return this.render(
      'json',
      (await Note.all()).map(({ number }) => number),
    );
  }
}
