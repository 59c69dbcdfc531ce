import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { resetRateLimits } from 'fastr/plugins';
import { testApp, type Visitor } from 'fastr/testing';
import { afterAll, beforeEach } from 'vitest';
import Room from '../../app/models/room.ts';
import { createUser } from '../factories/user.ts';
import { signIn } from './sign_in.ts';

const storage = mkdtempSync(join(tmpdir(), 'board-'));
process.env.STORAGE_DIR = storage;

export const app = await testApp();

beforeEach(resetRateLimits);
afterAll(async () => {
  await app.close();
  rmSync(storage, { recursive: true });
});

export type Person = Awaited<ReturnType<typeof signIn>>;

export async function signInAs(name: string) {
  return signIn(app, await createUser({ name }));
}

export async function createRoom(owner: Person, ...members: Person[]) {
  const room = await Room.create({ name: 'Launch', ownerId: owner.user.id });
  for (const { user } of members) await room.admit(user.id);
  return { room, url: `/rooms/${room.id}` };
}

export async function read(visitor: Visitor, path: string) {
  return (await visitor.get(path)).text();
}
