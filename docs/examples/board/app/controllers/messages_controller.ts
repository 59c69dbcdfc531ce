import { HttpError } from 'fastr';
import { limitMessages } from '../../lib/limits.ts';
import { messageSchema, searchSchema } from '../schemas/board_schema.ts';
import InRoomController from './in_room_controller.ts';

export default class MessagesController extends InRoomController {
  static {
    this.beforeFilter(limitMessages, { only: ['create'] });
  }

  async index() {
    const { q, after } = await this.validate(searchSchema);
    const found = this.room.history(q);
    return this.render({
      vars: { title: 'History', q, total: await found.count(), page: await found.page({ after }) },
    });
  }

  /** For a message with a file, and for every message when JavaScript is off. */
  async create() {
    const { value, errors } = await this.tryValidate(messageSchema);
    if (errors) return this.render('template', 'messages/new', { vars: { errors }, status: 422 });

    await this.room.post(this.currentUser, value);
    return this.backToRoom();
  }

  async file() {
    const message = await this.room.history().findOrFail(this.params.id);
    if (!message.fileKey || !message.fileName) throw new HttpError(404, 'This message has no file.');

    // A browser must never run what a member uploaded.
    if (!message.hasPicture()) this.headers['Content-Type'] = 'application/octet-stream';
    return this.sendFile(message.fileKey, { root: this.room.folder(), download: message.fileName });
  }
}
