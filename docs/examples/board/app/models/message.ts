import { broadcast, log } from 'fastr';
import { refresh } from 'fastr/plugins';
import { Model } from 'fastr/record';
import Room from './room.ts';
import User from './user.ts';

export default class Message extends Model {
  static {
    this.hidden = ['authorId', 'fileKey'];
    this.belongsTo('author', () => User);
    this.afterCreate(({ id, roomId }) => Room.where({ id: roomId }).updateAll({ lastMessageId: id }));
    this.afterCommit('announce');
  }

  declare id: number;
  declare roomId: number;
  /** Null once that account is deleted. */
  declare authorId: number | null;
  declare body: string;
  declare fileName: string | null;
  declare fileKey: string | null;
  declare createdAt: Date;
  declare updatedAt: Date;
  declare author?: User | null;

  get authorName() {
    return this.author?.name ?? 'Former member';
  }

  /** Not SVG, which can hold scripts. */
  hasPicture() {
    return /\.(png|jpe?g|gif|webp)$/i.test(this.fileName ?? '');
  }

  private announce() {
    refresh(`room:${this.roomId}:messages`);
    // The message is saved, so its author need not wait for this, nor fail with it.
    broadcast(`chat:${this.roomId}`, this.id).catch((error) => log.warn('message not announced', error));
  }
}
