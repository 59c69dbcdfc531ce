import Membership from '../models/membership.ts';
import InRoomController from './in_room_controller.ts';

export default class MembershipsController extends InRoomController {
  static {
    this.beforeFilter('requireOwner');
  }

  async destroy() {
    const membership = await Membership.where({ roomId: this.room.id }).findOrFail(this.params.id);
    if (membership.userId === this.room.ownerId) return this.backToRoom({ alert: 'A room keeps its owner.' });

    await membership.destroy();
    return this.backToRoom();
  }
}
