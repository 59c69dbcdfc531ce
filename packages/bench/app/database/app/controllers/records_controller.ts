import { withExtraFortune } from '../../lib/data.js';
import Fortune from '../models/fortune.ts';
import Post from '../models/post.ts';
import World from '../models/world.ts';
import ApplicationController from './application_controller.ts';

export default class RecordsController extends ApplicationController {
  async world() {
    return this.render('json', await World.findOrFail(this.param('id')));
  }

  async posts() {
    return this.render('json', await Post.order({ id: 'desc' }).limit(25));
  }

  async post() {
    return this.render('json', await Post.findOrFail(this.param('id')));
  }

  async fortunes() {
    const fortunes = withExtraFortune(await Fortune.all());
    return this.render('template', 'pages/fortunes', { vars: { title: 'Fortunes', fortunes } });
  }
}
