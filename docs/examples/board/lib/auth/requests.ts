// How a request shows its login.
import { type Action, type Controller, HttpError, type HttpRequest } from 'fastr';

/** The prefix, which needs HTTPS, keeps subdomains from planting a login of their own. */
export const cookieName = (request: HttpRequest) => (request.protocol === 'https' ? '__Host-login' : 'login');

export function tokenOf({ request, cookies }: Controller | Action) {
  const [, bearer] = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '') ?? [];
  return bearer ?? cookies[cookieName(request)] ?? '';
}

export function notSignedIn() {
  return new HttpError(401, 'Sign in first.', { headers: { 'WWW-Authenticate': 'Bearer' } });
}
