import { createHash, randomBytes } from 'node:crypto';
import { gt, Model } from 'fastr/record';
import User from './user.ts';

const LIFETIME_MS = 30 * 24 * 60 * 60 * 1000;

const digestOf = (token: string) => createHash('sha256').update(token).digest('hex');

/** One signed-in browser or API client. Only that has the token, so a copy of the database signs nobody in. */
export default class Login extends Model {
  static {
    this.belongsTo('user', () => User);
  }

  declare id: number;
  declare userId: number;
  declare digest: string;
  declare createdAt: Date;
  declare updatedAt: Date;
  declare user?: User;

  static async issueToken(user: User) {
    const token = randomBytes(32).toString('base64url');
    await Login.create({ userId: user.id, digest: digestOf(token) });
    return token;
  }

  static findByToken(token = '') {
    const oldest = new Date(Date.now() - LIFETIME_MS);
    return Login.include('user').findBy({ digest: digestOf(token), createdAt: gt(oldest) });
  }
}
