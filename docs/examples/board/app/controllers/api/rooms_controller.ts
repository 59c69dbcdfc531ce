import { operation } from 'fastr/plugins';
import Room from '../../models/room.ts';
import { pageOf, roomJson } from '../../schemas/board_json.ts';
import { pageSchema } from '../../schemas/board_schema.ts';
import ApplicationController from '../application_controller.ts';

export default class RoomsController extends ApplicationController {
  static {
    operation(this, 'index', {
      summary: 'List your rooms',
      query: pageSchema,
      returns: { 200: pageOf(roomJson) },
    });
  }

  async index() {
    return this.render('json', await Room.listOf(this.currentUser).page(await this.validate(pageSchema)));
  }
}
