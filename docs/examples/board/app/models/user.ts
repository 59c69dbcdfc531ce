import { Model } from 'fastr/record';
import { hashPassword, isPassword } from '../../lib/passwords.ts';

export default class User extends Model {
  static {
    this.hidden = ['passwordHash'];
  }

  declare id: number;
  declare name: string;
  declare email: string;
  declare passwordHash: string;
  declare createdAt: Date;
  declare updatedAt: Date;

  static async signUp({ password, ...values }: { name: string; email: string; password: string }) {
    return User.create({ ...values, passwordHash: await hashPassword(password) });
  }

  static async authenticate({ email, password }: { email: string; password: string }) {
    const user = await User.findBy({ email });
    return (await isPassword(password, user?.passwordHash)) ? user : null;
  }
}
