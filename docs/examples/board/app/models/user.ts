import { randomUUID } from 'node:crypto';
import { changed, Model } from 'fastr/record';
import Login from './login.ts';
import Room from './room.ts';

export default class User extends Model {
  static {
    this.hidden = ['passwordHash', 'stamp', 'email', 'confirmedAt', 'wantsDigest', 'digestedAt'];
    this.hasMany('logins', () => Login);
    this.beforeSave('restamp');
    this.beforeDestroy((user) => user.endLogins());
    this.beforeCreate('nameAfterAddress');
    this.beforeDestroy('destroyRooms');
  }

  declare id: number;
  declare name: string;
  /** Trimmed, and in lower case. */
  declare email: string;
  declare passwordHash: string;
  /** Changes with the password and the address. Mailed links hold it, so that voids them. */
  declare stamp: string;
  /** Until this is set, the account cannot sign in. */
  declare confirmedAt: Date | null;
  declare wantsDigest: boolean;
  /** The next digest tells of what came after this. */
  declare digestedAt: Date | null;
  declare createdAt: Date;
  declare updatedAt: Date;
  declare logins?: Login[];

  /** One by one, so that each closes its streams. */
  async endLogins(except?: Login | null) {
    for (const login of await Login.where({ userId: this.id })) {
      if (login.id !== except?.id) await login.destroy();
    }
  }

  override toString() {
    return this.email;
  }

  private restamp() {
    if (changed(this, 'passwordHash') || changed(this, 'email') || changed(this, 'confirmedAt')) {
      this.stamp = randomUUID();
    }
  }

  private nameAfterAddress() {
    this.name ??= this.email.split('@')[0].slice(0, 60);
  }

  /** One by one, so that each takes its files along. */
  private async destroyRooms() {
    for (const room of await Room.where({ ownerId: this.id })) await room.destroy();
  }
}
