import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { testApp, type Visitor } from 'fastr/testing';
import { afterAll } from 'vitest';
import Room from '../app/models/room.ts';
import User from '../app/models/user.ts';

const storage = mkdtempSync(join(tmpdir(), 'board-'));
process.env.STORAGE_DIR = storage;

export const app = await testApp();
export const password = 'open sesame';

afterAll(async () => {
  await app.close();
  rmSync(storage, { recursive: true });
});

export type Person = Visitor & { user: User };

/** A visitor who has signed up, and so is signed in. */
export async function signUp(name: string): Promise<Person> {
  const visitor = app.visitor();
  const email = `${name.toLowerCase()}@example.com`;
  await visitor.post('/users', { form: { user: { name, email, password } } });
  const [user] = await User.where({ email });
  return { ...visitor, user };
}

export async function createRoom(owner: Person, ...members: Person[]) {
  const room = await Room.create({ name: 'Launch', ownerId: owner.user.id });
  for (const { user } of members) await room.admit(user.id);
  return { room, url: `/rooms/${room.id}` };
}

export async function read(visitor: Visitor, path: string) {
  return (await visitor.get(path)).text();
}
