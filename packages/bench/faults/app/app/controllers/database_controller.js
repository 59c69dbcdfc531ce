import { Controller } from 'fastr';
import { transaction } from 'fastr/record';
import Note from '../models/note.js';

const SLEEP = process.env.DATABASE_URL?.startsWith('mysql') ? 'select sleep(?)' : 'select pg_sleep(?)';

export default class DatabaseController extends Controller {
  /** Holds a connection for `seconds` in all, over several statements. */
  async work() {
    const { seconds, statements = 1 } = this.params;
    for (let count = 0; count < statements; count++) await Note.query(SLEEP, [seconds / statements]);
    return [204, {}, ''];
  }

  /** Keeps the first note's row locked for `seconds`. */
  async change() {
    await transaction(async () => {
      await Note.where({ id: 1 }).updateAll({ number: this.params.number });
      await Note.query(SLEEP, [this.params.seconds]);
    });
    return [204, {}, ''];
  }
}
