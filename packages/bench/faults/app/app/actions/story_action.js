import { setTimeout as sleep } from 'node:timers/promises';
import { Action } from 'fastr';
import Note from '../models/note.js';

/** Streams a dot every 100 ms, as many as the `dots` param says or for ever, and then saves a note. */
export default class StoryAction extends Action {
  async start() {
    for (let left = Number(this.params.dots ?? Infinity); left > 0 && !this.finished; left--) {
      await this.render('.');
      await sleep(100);
    }
    if (this.finished) return;
    this.finish();
    await Note.create({ number: Number(this.params.number) });
  }
}
