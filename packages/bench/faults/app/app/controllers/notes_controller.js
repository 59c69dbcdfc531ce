import { Controller } from 'fastr';
import { transaction } from 'fastr/record';
import Note from '../models/note.js';

export default class NotesController extends Controller {
  /** Writes a note, and answers with the number that it reads back as a model and as a row. */
  async echo() {
    const work = async () => {
      const { id } = await Note.create({ number: this.params.number });
      const [row] = await Note.query('select * from notes where id = ?', [id]);
      return [(await Note.find(id)).number, row.number];
    };
    return [200, {}, JSON.stringify(await (this.params.isAtomic ? transaction(work) : work()))];
  }
}
