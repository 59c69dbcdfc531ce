import { transaction } from 'fastr/record';
import { mayMail } from '../../lib/auth/limits.ts';
import { limitInvitations } from '../../lib/limits.ts';
import invitationMail from '../mails/invitation.ts';
import Invitation from '../models/invitation.ts';
import Room from '../models/room.ts';
import { invitationSchema } from '../schemas/board_schema.ts';
import InRoomController from './in_room_controller.ts';

/** A room's owner creates and destroys an invitation. Whoever has its address accepts or declines it. */
export default class InvitationsController extends InRoomController {
  static {
    this.skipFilter('findRoom', { only: ['accept', 'decline'] });
    this.beforeFilter('requireOwner', { only: ['create', 'destroy'] });
    this.beforeFilter(limitInvitations, { only: ['create'] });
  }

  /** Answers alike whether or not the address has an account. */
  async create() {
    const { value, errors } = await this.tryValidate(invitationSchema);
    if (errors) return this.backToRoom({ alert: errors.email[0] });

    const { email } = value;
    const isMember = await Room.whereHas('members', { email }).exists({ id: this.room.id });
    if (isMember) return this.backToRoom({ alert: `${email} is in this room already.` });

    const isMailed = await mayMail(this, 'invitation', email);
    await transaction(async () => {
      await Invitation.where({ roomId: this.room.id, email }).firstOrCreate();
      if (isMailed) await invitationMail(email, this.room, this.currentUser);
    });
    return this.backToRoom({ notice: `${email} is invited.` });
  }

  async destroy() {
    const invitation = await Invitation.where({ roomId: this.room.id }).findOrFail(this.params.id);
    await invitation.destroy();
    return this.backToRoom();
  }

  async accept() {
    await transaction(async () => {
      const invitation = await Invitation.to(this.currentUser)
        .include('room')
        .lock()
        .findOrFail(this.params.id);
      this.room = invitation.room;
      await this.room.admit(this.currentUser.id);
      await invitation.destroy();
    });
    return this.backToRoom();
  }

  async decline() {
    const invitation = await Invitation.to(this.currentUser).findOrFail(this.params.id);
    await invitation.destroy();
    return this.redirect(this.path('rooms#index'));
  }
}
