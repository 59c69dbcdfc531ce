import { HttpError, type Reply } from 'fastr';
import Login from '../../models/login.ts';
import User from '../../models/user.ts';
import { loginSchema } from '../../schemas.ts';
import ApiController from './api_controller.ts';

export default class LoginsController extends ApiController {
  static {
    this.skipFilter('requireLogin', { only: ['create'] });
  }

  async create() {
    const user = await User.authenticate(await this.validate(loginSchema));
    if (!user) throw new HttpError(401, 'The address or the password is wrong.');
    return this.render('json', { token: await Login.issueToken(user), user }, { status: 201 });
  }

  async destroy(): Promise<Reply> {
    await this.login.destroy();
    return [204, {}, ''];
  }
}
