import { operation } from 'fastr/plugins';
import * as accounts from '../../../lib/auth/accounts.ts';
import Login from '../../models/login.ts';
import * as schemas from '../../schemas/auth_schema.ts';
import ApplicationController from '../application_controller.ts';

export default class AccountController extends ApplicationController {
  static {
    const withPassword = { errors: [429], returns: { 204: null } };
    operation(this, 'show', {
      summary: 'Show your account and its logins',
      returns: { 200: schemas.accountJson },
    });
    operation(this, 'updatePassword', {
      summary: 'Change the password',
      body: schemas.changePasswordSchema,
      ...withPassword,
    });
    operation(this, 'updateEmail', {
      summary: 'Mail a link to a new address',
      body: schemas.changeEmailSchema,
      errors: [429],
      returns: { 202: null },
    });
    operation(this, 'logout', { summary: 'End this login', returns: { 204: null } });
    operation(this, 'endLogin', {
      summary: 'End one of your logins',
      params: schemas.loginParams,
      returns: { 204: null },
    });
    operation(this, 'destroy', {
      summary: 'Delete the account',
      body: schemas.deleteAccountSchema,
      ...withPassword,
    });
  }

  async show() {
    const { id, email } = this.currentUser;
    const logins = (await Login.active().where({ userId: id }).order({ id: 'desc' })).map(
      ({ id, ip, userAgent, createdAt }) => ({
        id,
        ip,
        userAgent,
        createdAt,
        isCurrent: id === this.currentLogin?.id,
      }),
    );
    return this.render('json', { id, email, logins });
  }

  async updatePassword() {
    const { password, currentPassword } = await this.validate(
      schemas.changePasswordSchema,
      this.request.body,
    );
    await accounts.changePassword(this, password, currentPassword);
    return [204, {}, ''];
  }

  async updateEmail() {
    const { email, currentPassword } = await this.validate(schemas.changeEmailSchema, this.request.body);
    await accounts.changeEmail(this, email, currentPassword);
    return [202, {}, ''];
  }

  async logout() {
    await this.currentLogin?.destroy();
    return [204, {}, ''];
  }

  async endLogin() {
    const login = await Login.where({ userId: this.currentUser.id }).findOrFail(this.param('id'));
    await login.destroy();
    return [204, {}, ''];
  }

  async destroy() {
    const { currentPassword } = await this.validate(schemas.deleteAccountSchema, this.request.body);
    await accounts.deleteAccount(this, currentPassword);
    return [204, {}, ''];
  }
}
