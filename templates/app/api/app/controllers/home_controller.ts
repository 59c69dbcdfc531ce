import { operation } from 'fastr/plugins';
import { z } from 'zod';
import ApplicationController from './application_controller.ts';

export default class HomeController extends ApplicationController {
  static {
    // `fastr openapi` prints what these lines say, and the tests fail when an action does otherwise.
    operation(this, 'index', {
      summary: 'Say hello',
      bearer: false,
      returns: { 200: z.object({ greeting: z.string() }) },
    });
  }

  index() {
    return this.render('json', { greeting: 'Hello, world!' });
  }
}
