import { hashPassword } from 'fastr/auth';
import Room from '../app/models/room.ts';
import User from '../app/models/user.ts';

export default async function seed() {
  const passwordHash = await hashPassword('open sesame');
  const signUp = (name: string) =>
    User.create({ name, email: `${name.toLowerCase()}@example.com`, passwordHash, confirmedAt: new Date() });
  const [design, backend, support] = [
    await signUp('Design'),
    await signUp('Backend'),
    await signUp('Support'),
  ];

  const launch = await Room.create({
    name: 'Launch',
    topic: 'All that ships on Thursday',
    ownerId: design.id,
  });
  await launch.admit(backend.id);
  await launch.admit(support.id);
  await launch.post(design, { body: 'The new pricing page is on staging. Is anything still in the way?' });
  await launch.post(backend, { body: 'One migration. It took four seconds on a copy of production.' });
  await launch.post(support, { body: 'The help pages are written, and go live when you say so.' });
  await launch.post(design, { body: 'Then Thursday at ten it is.' });

  const incidents = await Room.create({
    name: 'Incidents',
    topic: 'What broke, and why',
    ownerId: backend.id,
  });
  await incidents.admit(design.id);
  await incidents.post(backend, { body: 'Mail was slow for ten minutes. The queue has caught up.' });
}
