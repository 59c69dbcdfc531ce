import { UniqueViolation } from 'fastr/record';
import Membership from '../models/membership.ts';
import User from '../models/user.ts';
import { membershipSchema } from '../schemas.ts';
import ApplicationController from './application_controller.ts';

export default class MembershipsController extends ApplicationController {
  static {
    this.beforeFilter('findRoom', 'requireOwner');
    this.rescueFrom(UniqueViolation, (memberships) => memberships.refuse('They are in this room already.'));
  }

  async create() {
    const { value } = await this.tryValidate(membershipSchema);
    const user = value && (await User.findBy(value));
    if (!user) return this.refuse('Nobody has signed up with that address.');

    await this.room.admit(user.id);
    return this.backToRoom();
  }

  async destroy() {
    const membership = await Membership.where({ roomId: this.room.id }).findOrFail(this.params.id);
    if (membership.userId === this.room.ownerId) return this.refuse('A room keeps its owner.');

    await membership.destroy();
    return this.backToRoom();
  }

  private refuse(reason: string) {
    this.flash.alert = reason;
    return this.backToRoom();
  }
}
