import { HttpError, ValidationError } from 'fastr';
import { limitMessages } from '../../lib/limits.ts';
import type Message from '../models/message.ts';
import Room from '../models/room.ts';
import { messageSchema } from '../schemas/board_schema.ts';
import ApplicationAction from './application_action.ts';

// On this code the page stops connecting again.
const SHUT_OUT = { code: 4403 };

/** One open room. Its client sends text, and gets `{ html }` for messages and `{ error, body }` for a refusal. */
export default class ChatAction extends ApplicationAction {
  static {
    this.transport = 'websocket';
    this.beforeStart('findRoom');
    this.onData('say');
    this.onReset('catchUp');
  }

  room!: Room;

  async findRoom() {
    this.room = await Room.of(this.currentUser).findOrFail(this.params.roomId);
  }

  start() {
    // In this order, so that no message falls between the two. The page drops one that comes twice.
    this.subscribe<number>(`chat:${this.room.id}`, (id) => this.show(this.room.history().where({ id })));
    return this.catchUp();
  }

  catchUp() {
    return this.show(this.room.recent());
  }

  async say(body: string | Buffer) {
    if (!(await this.isMember())) return this.finish(SHUT_OUT);
    try {
      await limitMessages(this);
      await this.room.post(this.currentUser, await this.validate(messageSchema, { body }));
    } catch (error) {
      if (!(error instanceof HttpError)) throw error;
      await this.render({
        error: error instanceof ValidationError ? error.errors.body[0] : error.message,
        body,
      });
    }
  }

  private async show(query: PromiseLike<Message[]>) {
    const messages = await query;
    if (!(await this.isMember())) return this.finish(SHUT_OUT);
    await this.render({ html: this.view('messages/_list', { messages }) });
  }

  /** Asked for each message, since a socket can outlast a membership. */
  private isMember() {
    return Room.of(this.currentUser).exists({ id: this.room.id });
  }
}
