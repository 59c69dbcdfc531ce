import { HttpError } from 'fastr';
import { operation } from 'fastr/plugins';
import * as accounts from '../../../lib/auth/accounts.ts';
import { limitClient } from '../../../lib/auth/limits.ts';
import { readLink } from '../../../lib/auth/links.ts';
import * as schemas from '../../schemas/auth_schema.ts';
import ApplicationController from '../application_controller.ts';

/** What needs no login. A token goes in the header `Authorization: Bearer`. */
export default class AuthController extends ApplicationController {
  static {
    this.skipFilter('requireLogin');
    this.beforeFilter(limitClient);

    operation(this, { bearer: false, errors: [429] });
    operation(this, 'signup', {
      summary: 'Mail a link to sign up',
      body: schemas.signupSchema,
      returns: { 202: null },
    });
    operation(this, 'login', {
      summary: 'Get a token',
      body: schemas.loginSchema,
      returns: { 201: schemas.tokenJson },
      errors: [401],
    });
    operation(this, 'confirm', {
      summary: 'Confirm an address, and get a token',
      body: schemas.confirmWithTokenSchema,
      returns: { 201: schemas.tokenJson },
      errors: [410],
    });
    operation(this, 'forgot', {
      summary: 'Mail a reset link',
      body: schemas.forgotSchema,
      returns: { 202: null },
    });
    operation(this, 'reset', {
      summary: 'Choose a new password',
      body: schemas.resetWithTokenSchema,
      returns: { 204: null },
      errors: [410],
    });
  }

  async signup() {
    const { email, password } = await this.validate(schemas.signupSchema, this.request.body);
    await accounts.signUp(this, email, password);
    return [202, {}, ''];
  }

  async login() {
    const { email, password } = await this.validate(schemas.loginSchema, this.request.body);
    const token = await accounts.logIn(this, email, password);
    if (!token) throw new HttpError(401, accounts.WRONG_LOGIN, { headers: { 'WWW-Authenticate': 'Bearer' } });
    return this.renderToken(token);
  }

  async confirm() {
    const { token, password } = await this.validate(schemas.confirmWithTokenSchema, this.request.body);
    const link = await readLink('confirm', token, this.currentUser);
    return this.renderToken(await accounts.confirmEmail(this, link, password));
  }

  async forgot() {
    const { email } = await this.validate(schemas.forgotSchema, this.request.body);
    await accounts.forgotPassword(this, email);
    return [202, {}, ''];
  }

  async reset() {
    const { token, password } = await this.validate(schemas.resetWithTokenSchema, this.request.body);
    await accounts.resetPassword(await readLink('reset', token, this.currentUser), password);
    return [204, {}, ''];
  }

  private renderToken(token: string) {
    return this.render('json', { token }, { status: 201, headers: { 'Cache-Control': 'no-store' } });
  }
}
