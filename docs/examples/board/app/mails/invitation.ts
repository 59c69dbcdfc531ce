import { queueMail } from 'fastr/mail';
import type Room from '../models/room.ts';
import type User from '../models/user.ts';

export default function invitationMail(to: string, room: Room, owner: User) {
  const subject = `${owner.name} invites you to ${room.name}`;
  return queueMail({ to, subject, view: 'mail/invitation', vars: { to, room, owner } });
}
