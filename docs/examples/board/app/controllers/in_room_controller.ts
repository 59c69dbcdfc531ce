import { HttpError } from 'fastr';
import Room from '../models/room.ts';
import ApplicationController from './application_controller.ts';

/** For what happens in a room, which only its members can find. */
export default abstract class InRoomController extends ApplicationController {
  static {
    this.beforeFilter('findRoom');
  }

  room!: Room;

  protected async findRoom(id = this.params.roomId) {
    this.room = await Room.of(this.currentUser).findOrFail(id);
  }

  protected requireOwner() {
    if (this.room.ownerId !== this.currentUser.id)
      throw new HttpError(403, "Only the room's owner may do that.");
  }

  protected backToRoom(flash: { notice?: string; alert?: string } = {}) {
    Object.assign(this.flash, flash);
    return this.redirect(this.path('rooms#show', this.room));
  }
}
