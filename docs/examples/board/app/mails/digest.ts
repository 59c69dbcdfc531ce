import { queueMail } from 'fastr/mail';
import type Room from '../models/room.ts';
import type User from '../models/user.ts';

export default function digestMail(user: User, rooms: (Room & { messagesCount: number })[], since: Date) {
  return queueMail({
    to: user.email,
    subject: 'New in your rooms',
    view: 'mail/digest',
    vars: { rooms, since },
  });
}
