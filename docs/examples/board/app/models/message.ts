import { broadcast, log } from 'fastr';
import { refresh } from 'fastr/plugins';
import { Model } from 'fastr/record';
import User from './user.ts';

export default class Message extends Model {
  static {
    this.belongsTo('author', () => User);
    this.hidden = ['fileKey'];
    this.afterCommit('announce');
  }

  declare id: number;
  declare roomId: number;
  declare authorId: number;
  declare body: string;
  declare fileName: string | null;
  declare fileKey: string | null;
  declare createdAt: Date;
  declare updatedAt: Date;
  declare author?: User;

  /** Not SVG, which can hold scripts. */
  hasPicture() {
    return /\.(png|jpe?g|gif|webp)$/i.test(this.fileName ?? '');
  }

  private announce() {
    refresh(`room:${this.roomId}:messages`);
    // The message is saved, so its author need not wait for this, nor fail with it.
    broadcast(`chat:${this.roomId}`, this.id).catch((error) =>
      log.warn('A message was not announced.', error),
    );
  }
}
