import { paginate } from '../../../lib/pagination.ts';
import { messageSchema, searchSchema } from '../../schemas.ts';
import ApiController from './api_controller.ts';

export default class MessagesController extends ApiController {
  static {
    this.beforeFilter('findRoom');
  }

  async index() {
    const { q } = await this.validate(searchSchema);
    return this.render('json', await paginate(this.room.search(q), this.params.page));
  }

  async create() {
    const message = await this.room.post(this.user, await this.validate(messageSchema));
    return this.render('json', message, { status: 201 });
  }
}
