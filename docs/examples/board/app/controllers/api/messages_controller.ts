import { operation } from 'fastr/plugins';
import { load } from 'fastr/record';
import { limitMessages } from '../../../lib/limits.ts';
import { messageJson, pageOf } from '../../schemas/board_json.ts';
import { messageSchema, searchSchema } from '../../schemas/board_schema.ts';
import InRoomController from '../in_room_controller.ts';

export default class MessagesController extends InRoomController {
  static {
    this.beforeFilter(limitMessages, { only: ['create'] });

    operation(this, 'index', {
      summary: 'List or search messages, the latest first',
      query: searchSchema,
      returns: { 200: pageOf(messageJson) },
    });
    operation(this, 'create', {
      summary: 'Post a message',
      body: messageSchema,
      returns: { 201: messageJson },
      errors: [429],
    });
  }

  async index() {
    const { q, after } = await this.validate(searchSchema);
    return this.render('json', await this.room.history(q).page({ after }));
  }

  async create() {
    const message = await this.room.post(
      this.currentUser,
      await this.validate(messageSchema, this.request.body),
    );
    return this.render('json', await load(message, 'author'), { status: 201 });
  }
}
