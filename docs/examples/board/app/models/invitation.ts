import { refresh } from 'fastr/plugins';
import { Model } from 'fastr/record';
import Room from './room.ts';
import type User from './user.ts';

/** It is for an address. An account has confirmed its own, so the mail needs no secret link. */
export default class Invitation extends Model {
  static {
    this.belongsTo('room', () => Room);
    this.afterCommit(({ roomId, email }) => {
      refresh(`room:${roomId}`);
      refresh(`invitations:${email}`);
    });
  }

  declare id: number;
  declare roomId: number;
  declare email: string;
  declare createdAt: Date;
  declare updatedAt: Date;
  declare room?: Room;

  static to({ email }: User) {
    return Invitation.where({ email });
  }
}
