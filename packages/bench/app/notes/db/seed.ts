import { hashPassword } from 'fastr/auth';
import Note from '../app/models/note.ts';
import User from '../app/models/user.ts';
import { account, posts } from '../lib/data.js';

const passwordHash = await hashPassword(account.password);
const user = await User.create({ email: account.email, passwordHash, confirmedAt: new Date() });
const notes = posts.map(({ title, body, published }) => ({ userId: user.id, title, body, done: published }));
await Note.all().insertAll(notes);
