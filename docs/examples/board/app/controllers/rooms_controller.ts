import { type Errors, Form } from '../../lib/form.ts';
import { paginate } from '../../lib/pagination.ts';
import Membership from '../models/membership.ts';
import Room from '../models/room.ts';
import { roomSchema } from '../schemas.ts';
import ApplicationController from './application_controller.ts';

export default class RoomsController extends ApplicationController {
  static {
    this.beforeFilter('findRoom', { only: ['show', 'edit', 'update', 'destroy'] });
    this.beforeFilter('requireOwner', { only: ['edit', 'update', 'destroy'] });
  }

  async index() {
    const rooms = Room.of(this.user).order('name').include('members', 'lastMessage.author');
    return this.render({ vars: { title: 'Rooms', results: await paginate(rooms, this.params.page) } });
  }

  async show() {
    const memberships = await Membership.where({ roomId: this.room.id }).order('id').include('user');
    return this.render({ vars: { title: this.room.name, memberships, messages: await this.room.recent() } });
  }

  new() {
    return this.showForm();
  }

  async create() {
    const { value, errors } = await this.tryValidate(roomSchema, this.params.room);
    if (errors) return this.showForm(errors);

    this.room = await Room.create({ ...value, ownerId: this.user.id });
    return this.backToRoom();
  }

  edit() {
    return this.showForm();
  }

  async update() {
    const { value, errors } = await this.tryValidate(roomSchema, this.params.room);
    if (errors) return this.showForm(errors);

    await this.room.update(value);
    return this.backToRoom();
  }

  async destroy() {
    await this.room.destroy();
    this.flash.notice = `${this.room.name} was deleted.`;
    return this.redirect(this.path('rooms#index'));
  }

  protected override async findRoom() {
    this.room = await Room.of(this.user).findOrFail(this.params.id);
  }

  private showForm(errors?: Errors) {
    const form = new Form('room', errors ? this.params.room : this.room, errors);
    return this.renderForm('rooms/form', this.room ? 'Edit room' : 'New room', form);
  }
}
