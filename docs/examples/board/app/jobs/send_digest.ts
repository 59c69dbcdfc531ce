import { Discard, job } from 'fastr/jobs';
import { gt, ne, transaction } from 'fastr/record';
import digestMail from '../mails/digest.ts';
import Room from '../models/room.ts';
import User from '../models/user.ts';

/** The mail and `digestedAt` commit together, so a second run finds nothing new and sends nothing. */
export default job(import.meta.url, (userId: number) =>
  transaction(async () => {
    const user = await User.all().lock().find(userId);
    if (!user) throw new Discard('The account was deleted');
    const [since, now] = [user.digestedAt ?? user.createdAt, new Date()];
    const news = { createdAt: gt(since), authorId: ne(user.id) };
    const rooms = await Room.of(user).whereHas('messages', news).withCount('messages', news).order('name');

    if (rooms.length > 0) await digestMail(user, rooms, since);
    await user.update({ digestedAt: now });
  }),
);
