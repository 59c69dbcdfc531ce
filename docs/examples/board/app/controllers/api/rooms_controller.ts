import { paginate } from '../../../lib/pagination.ts';
import Room from '../../models/room.ts';
import ApiController from './api_controller.ts';

export default class RoomsController extends ApiController {
  async index() {
    return this.render('json', await paginate(Room.of(this.user).order('name'), this.params.page));
  }
}
