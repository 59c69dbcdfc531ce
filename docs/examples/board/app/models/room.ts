import { randomUUID } from 'node:crypto';
import { rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { Upload } from 'fastr';
import { refresh } from 'fastr/plugins';
import { contains, Model } from 'fastr/record';
import Invitation from './invitation.ts';
import Membership from './membership.ts';
import Message from './message.ts';
import User from './user.ts';

export default class Room extends Model {
  static {
    this.hidden = ['lastMessageId', 'isExporting', 'exportedAt'];
    this.belongsTo('owner', () => User);
    this.belongsTo('lastMessage', () => Message);
    this.hasMany('messages', () => Message);
    this.hasMany('memberships', () => Membership);
    this.hasMany('members', () => User, { through: 'memberships' });
    this.hasMany('invitations', () => Invitation);
    this.afterCreate((room) => room.admit(room.ownerId));
    this.afterCommit(async (room, write) => {
      refresh(`room:${room.id}`);
      if (write === 'destroy') await rm(room.folder(), { recursive: true, force: true });
    });
  }

  declare id: number;
  declare name: string;
  declare topic: string | null;
  declare ownerId: number;
  declare lastMessageId: number | null;
  declare isExporting: boolean;
  declare exportedAt: Date | null;
  declare createdAt: Date;
  declare updatedAt: Date;
  declare owner?: User;
  declare lastMessage?: Message | null;
  declare messages?: Message[];
  declare memberships?: Membership[];
  declare members?: User[];
  declare invitations?: Invitation[];

  /** Every way into a room starts here, so to anyone else it does not exist. */
  static of(user: User) {
    return Room.whereHas('memberships', { userId: user.id });
  }

  static listOf(user: User) {
    return Room.of(user).withCount('memberships').order('name');
  }

  admit(userId: number) {
    return Membership.where({ roomId: this.id, userId }).firstOrCreate();
  }

  /** Its messages, or those that have `text`, the latest first. */
  history(text?: string | null) {
    const latest = Message.where({ roomId: this.id }).include('author').order({ id: 'desc' });
    return text ? latest.whereAny([{ body: contains(text) }, { fileName: contains(text) }]) : latest;
  }

  /** What the chat shows, the oldest first. */
  async recent() {
    return (await this.history().limit(50)).reverse();
  }

  async post(author: User, { body, file }: { body?: string | null; file?: Upload }) {
    const attachment = file && { fileName: file.name, fileKey: await this.store(file) };
    return Message.create({ roomId: this.id, authorId: author.id, body: body ?? '', ...attachment });
  }

  /** Where its uploads and its export are: outside public/, and under names that no client chose. */
  folder() {
    return resolve(import.meta.dirname, '../..', process.env.STORAGE_DIR ?? 'storage', String(this.id));
  }

  private async store(file: Upload) {
    const key = randomUUID();
    await file.moveTo(join(this.folder(), key));
    return key;
  }
}
