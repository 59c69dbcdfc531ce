import { HttpError } from 'fastr';
import Login from '../../models/login.ts';
import ApplicationController from '../application_controller.ts';

export default abstract class ApiController extends ApplicationController {
  protected override findLogin() {
    return Login.findByToken(/^Bearer (\S+)$/i.exec(this.request.headers.authorization ?? '')?.[1]);
  }

  protected override askForLogin(): never {
    this.headers['WWW-Authenticate'] = 'Bearer';
    throw new HttpError(401, 'Get a token from POST /api/login, and send it as Authorization: Bearer TOKEN.');
  }
}
