import { Action } from 'fastr';
import Login from '../models/login.ts';
import type Message from '../models/message.ts';
import Room from '../models/room.ts';
import type User from '../models/user.ts';
import { messageSchema } from '../schemas.ts';

// On this code the page reloads, where on any other it connects again.
const SHUT_OUT = { code: 4403 };

/** One open room. Its client sends text, and gets `{ html }` for messages and `{ error, body }` for a refusal. */
export default class ChatAction extends Action {
  static {
    this.transport = 'websocket';
    this.beforeStart('requireMember');
    this.onData('say');
    this.onReset('catchUp');
  }

  user!: User;
  room!: Room;

  async requireMember() {
    if (!(await this.isMember())) this.halt(404);
  }

  start() {
    // In this order, so that no message falls between the two. The page drops one that comes twice.
    this.subscribe<number>(`chat:${this.room.id}`, (id) => this.show(this.room.messages().where({ id })));
    return this.catchUp();
  }

  catchUp() {
    return this.show(this.room.recent());
  }

  async say(body: string | Buffer) {
    if (!(await this.isMember())) return this.finish(SHUT_OUT);

    const { value, errors } = await this.tryValidate(messageSchema, { body });
    if (errors) await this.render({ error: errors.body[0], body });
    else await this.room.post(this.user, value);
  }

  private async show(query: PromiseLike<Message[]>) {
    const messages = await query;
    if (!(await this.isMember())) return this.finish(SHUT_OUT);
    await this.render({ html: this.view('messages/_list', { messages }) });
  }

  /** Asked for each message, since a socket can outlast a login or a membership. */
  private async isMember() {
    const login = await Login.findByToken(this.session.token);
    const room = login && (await Room.of(login.user).find(this.params.roomId));
    if (!room) return false;
    this.user = login.user;
    this.room = room;
    return true;
  }
}
