import { transaction } from 'fastr/record';
import { limitExports } from '../../lib/limits.ts';
import exportRoom, { EXPORT_FILE } from '../jobs/export_room.ts';
import InRoomController from './in_room_controller.ts';

export default class ExportsController extends InRoomController {
  static {
    this.beforeFilter(limitExports, { only: ['create'] });
  }

  async create() {
    await transaction(async () => {
      await this.room.update({ isExporting: true });
      await exportRoom.later(this.room.id, { key: `room:${this.room.id}` });
    });
    return this.backToRoom();
  }

  show() {
    return this.sendFile(EXPORT_FILE, { root: this.room.folder(), download: `${this.room.name}.csv` });
  }
}
