import { HttpError, type Reply } from 'fastr';
import { paginate } from '../../lib/pagination.ts';
import { messageSchema, searchSchema } from '../schemas.ts';
import toCsv from '../tasks/to_csv.ts';
import ApplicationController from './application_controller.ts';

export default class MessagesController extends ApplicationController {
  static {
    this.beforeFilter('findRoom');
  }

  async index() {
    const { q } = await this.validate(searchSchema);
    const results = await paginate(this.room.search(q), this.params.page);
    return this.render({ vars: { title: 'History', q, results } });
  }

  /** For a message with a file, and for every message when JavaScript is off. */
  async create() {
    const { value, errors } = await this.tryValidate(messageSchema);
    if (errors) return this.render('template', 'messages/new', { vars: { errors }, status: 422 });

    await this.room.post(this.user, value);
    return this.backToRoom();
  }

  async file() {
    const message = await this.room.messages().findOrFail(this.params.id);
    if (!message.fileKey || !message.fileName) throw new HttpError(404, 'This message has no file.');

    // A browser must never run what a member uploaded.
    if (!message.hasPicture()) this.headers['Content-Type'] = 'application/octet-stream';
    return this.sendFile(message.fileKey, { root: this.room.folder(), download: message.fileName });
  }

  export(): Reply {
    this.headers['Content-Disposition'] = `attachment; filename="room-${this.room.id}.csv"`;
    return [200, { 'Content-Type': 'text/csv; charset=utf-8' }, this.csvChunks()];
  }

  /** Runs at the client's pace and stops when it leaves, so a room of any size takes little memory. */
  private async *csvChunks() {
    yield '\uFEFF'; // Excel needs this to read UTF-8.
    yield await toCsv([['Time', 'Author', 'Message', 'File']]);
    for await (const messages of this.room.messages().batches()) {
      yield await toCsv(
        messages.map(({ createdAt, author, body, fileName }) => [
          createdAt.toISOString(),
          author.name,
          body,
          fileName ?? '',
        ]),
      );
    }
  }
}
