import { createHash, randomBytes } from 'node:crypto';
import { broadcast, log } from 'fastr';
import { refresh } from 'fastr/plugins';
import { gt, lte, Model } from 'fastr/record';
import User from './user.ts';

export const LOGIN_DAYS = 30;

// The 1 names the format, so that a later one can stand beside it.
const digestOf = (token: string) => `1:${createHash('sha256').update(token).digest('hex')}`;

/** One browser or program that is signed in. Only it has the token, so a copy of this table signs nobody in. */
export default class Login extends Model {
  static {
    this.hidden = ['tokenDigest'];
    this.belongsTo('user', () => User);
    this.afterCommit('announceEnd');
  }

  declare id: number;
  declare userId: number;
  declare tokenDigest: string;
  declare ip: string;
  declare userAgent: string;
  declare expiresAt: Date;
  declare createdAt: Date;
  declare updatedAt: Date;
  declare user?: User;

  /** Makes a login, and gives its token. */
  static async start(user: User, ip = '', userAgent = '') {
    const token = randomBytes(32).toString('base64url');
    await Login.where({ userId: user.id, expiresAt: lte(new Date()) }).deleteAll();
    await Login.create({
      userId: user.id,
      tokenDigest: digestOf(token),
      ip: ip.slice(0, 255),
      userAgent: userAgent.slice(0, 255),
      expiresAt: new Date(Date.now() + LOGIN_DAYS * 86_400_000),
    });
    return token;
  }

  static active() {
    return Login.where({ expiresAt: gt(new Date()) });
  }

  static withToken(token: string) {
    return Login.active().where({ tokenDigest: digestOf(token) });
  }

  /** Where the end of the token's login is announced. */
  static channelOf(token: string) {
    return `login:${digestOf(token)}`;
  }

  /** Such as "Firefox on Linux". */
  override toString() {
    const first = (...names: string[]) => names.find((name) => this.userAgent.includes(name));
    const browser = first('Edg', 'Firefox', 'Chrome', 'Safari')?.replace('Edg', 'Edge') ?? 'A program';
    const system = first('Android', 'iPhone', 'iPad', 'Windows', 'Mac', 'Linux');
    return system ? `${browser} on ${system}` : browser;
  }

  private async announceEnd(write: string) {
    if (write !== 'destroy') return;
    refresh(`login:${this.id}`);
    // The login has ended either way, and streams also look for themselves.
    await broadcast(`login:${this.tokenDigest}`, 'ended').catch((error) =>
      log.warn('login end not announced', error),
    );
  }
}
