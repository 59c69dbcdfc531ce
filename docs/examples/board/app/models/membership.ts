import { refresh } from 'fastr/plugins';
import { Model } from 'fastr/record';
import User from './user.ts';

export default class Membership extends Model {
  static {
    this.belongsTo('user', () => User);
    this.afterCommit(({ roomId, userId }) => {
      refresh(`room:${roomId}`);
      refresh(`user:${userId}`);
    });
  }

  declare id: number;
  declare roomId: number;
  declare userId: number;
  declare createdAt: Date;
  declare updatedAt: Date;
  declare user?: User;
}
