import type { ValidationError } from 'fastr';
import { load } from 'fastr/record';
import Invitation from '../models/invitation.ts';
import Room from '../models/room.ts';
import { pageSchema, roomSchema } from '../schemas/board_schema.ts';
import InRoomController from './in_room_controller.ts';

export default class RoomsController extends InRoomController {
  static {
    this.skipFilter('findRoom', { only: ['index', 'new', 'create'] });
    this.beforeFilter('requireOwner', { only: ['edit', 'update', 'destroy'] });
  }

  async index() {
    const rooms = Room.listOf(this.currentUser).include('lastMessage.author');
    const page = await rooms.page(await this.validate(pageSchema));
    const invitations = await Invitation.to(this.currentUser).include('room.owner');
    return this.render({ vars: { title: 'Rooms', page, invitations } });
  }

  async show() {
    const { name, memberships, invitations } = await load(this.room, 'memberships.user', 'invitations');
    return this.render({
      vars: { title: name, memberships, invitations, messages: await this.room.recent() },
    });
  }

  new() {
    return this.showForm();
  }

  async create() {
    const { value, errors } = await this.tryValidate(roomSchema);
    if (errors) return this.showForm(errors);

    this.room = await Room.create({ ...value, ownerId: this.currentUser.id });
    return this.backToRoom();
  }

  edit() {
    return this.showForm();
  }

  async update() {
    const { value, errors } = await this.tryValidate(roomSchema);
    if (errors) return this.showForm(errors);

    await this.room.update(value);
    return this.backToRoom();
  }

  async destroy() {
    await this.room.destroy();
    this.flash.notice = `${this.room.name} was deleted.`;
    return this.redirect(this.path('rooms#index'));
  }

  protected override findRoom() {
    return super.findRoom(this.params.id);
  }

  private showForm(errors?: ValidationError['errors']) {
    const title = this.room ? 'Edit room' : 'New room';
    return this.render('template', 'rooms/form', { vars: { title, errors }, status: errors ? 422 : 200 });
  }
}
