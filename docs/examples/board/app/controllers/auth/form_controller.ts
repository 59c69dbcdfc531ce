import { type Reply, ValidationError } from 'fastr';
import { limitClient } from '../../../lib/auth/limits.ts';
import { BadLink } from '../../../lib/auth/links.ts';
import { cookieName } from '../../../lib/auth/requests.ts';
import { LOGIN_DAYS } from '../../models/login.ts';
import ApplicationController from '../application_controller.ts';

/** What the pages for accounts share. Each has a `show`, which is shown again when its form is refused. */
export default abstract class FormController extends ApplicationController {
  static {
    this.beforeFilter('keepPrivate', 'limitAttempts');
    this.rescueFrom(ValidationError, 'showAgain');
    this.rescueFrom(BadLink, 'showBadLink');
  }

  /** For app/views/auth/_field: which form was refused, and why. */
  refusal: { action: string; email: string; errors: ValidationError['errors'] } | null = null;

  abstract show(): Reply | Promise<Reply>;

  protected get typed(): Record<string, unknown> {
    return Object(this.params.user);
  }

  /** Signs this browser in, in place of any login that it had, and leads it to the page that it asked for. */
  protected async enter(token: string, notice: string, to = this.session.returnTo) {
    await this.currentLogin?.destroy();
    this.resetSession();
    this.setCookie(cookieName(this.request), token, { maxAge: `${LOGIN_DAYS}d` });
    this.flash.notice = notice;
    return this.redirect(typeof to === 'string' ? to : '/');
  }

  protected leave(notice: string, to = '/') {
    this.resetSession();
    this.deleteCookie(cookieName(this.request));
    this.flash.notice = notice;
    return this.redirect(to);
  }

  /** The address of a page may hold a token. */
  private keepPrivate() {
    // Where a browser sends no Sec-Fetch headers, as over plain HTTP, no-referrer would make its forms look foreign.
    this.headers['Referrer-Policy'] = this.request.headers['sec-fetch-mode']
      ? 'no-referrer'
      : 'strict-origin';
    this.headers['Cache-Control'] = 'no-store';
  }

  private async limitAttempts() {
    if (this.request.method === 'POST') await limitClient(this);
  }

  private async showAgain({ errors }: ValidationError) {
    const { email } = this.typed;
    this.refusal = { action: this.request.path, email: typeof email === 'string' ? email : '', errors };
    const [, headers, body] = await this.show();
    return [422, headers, body];
  }

  private showBadLink({ status }: BadLink) {
    return this.render('template', 'auth/bad_link', { vars: { title: 'This link does not work' }, status });
  }
}
