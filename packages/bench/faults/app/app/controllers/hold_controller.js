import { Controller } from 'fastr';

const waiting = [];

export const untilReleased = () => new Promise((resolve) => waiting.push(resolve));

/** Slow actions, which keep all that their requests brought. */
export default class HoldController extends Controller {
  async wait() {
    const held = [this.params, this.cookies, this.request.body];
    await untilReleased();
    return this.render('json', held.length);
  }

  /** A page that is made anew each time. */
  page() {
    return this.render('text', Buffer.alloc(900_000, this.request.id).toString());
  }

  count() {
    return this.render('json', waiting.length);
  }

  release() {
    for (const resolve of waiting.splice(0)) resolve();
    return [204, {}, ''];
  }
}
