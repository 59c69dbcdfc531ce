import { randomUUID } from 'node:crypto';
import { changed, Model } from 'fastr/record';
import Login from './login.ts';

export default class User extends Model {
  static {
    this.hidden = ['passwordHash', 'stamp'];
    this.hasMany('logins', () => Login);
    this.beforeSave('restamp');
    this.beforeDestroy((user) => user.endLogins());
  }

  declare id: number;
  /** Trimmed, and in lower case. */
  declare email: string;
  declare passwordHash: string;
  /** Changes with the password and the address. Mailed links hold it, so that voids them. */
  declare stamp: string;
  /** Until this is set, the account cannot sign in. */
  declare confirmedAt: Date | null;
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
}
