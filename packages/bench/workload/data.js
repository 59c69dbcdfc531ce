// What every server works on, so that all of them send the same bytes.

export const greeting = 'Hello, world!';

export const users = Array.from({ length: 50 }, (_, index) => ({
  id: index + 1,
  name: index % 5 === 0 ? `Zoë O'Neil <${index}> & sons` : `User number ${index}`,
  email: `user${index}@example.com`,
  isAdmin: index % 7 === 0,
}));

export const chatMessage = JSON.stringify({
  room: 'lobby',
  from: 'ada',
  text: 'The quick brown fox jumps over it',
});

/** As in TechEmpower's test: one more fortune is added to the stored ones, and all are sorted by their text. */
export function withExtraFortune(stored) {
  const all = [...stored, { id: 0, message: 'One more fortune, added by the request.' }];
  return all.sort((a, b) => (a.message < b.message ? -1 : 1));
}

export const posts = Array.from({ length: 100 }, (_, index) => ({
  title: index % 5 === 0 ? `Zoë's "post" number ${index}` : `Post number ${index}`,
  body: `The body of post ${index}, which is about as long as one sentence of a real post would be.`,
  views: index * 37,
  published: index % 3 > 0,
  createdAt: new Date(Date.UTC(2025, 0, 1 + index, 9, index % 60, 7, 101 + index)),
  updatedAt: new Date(Date.UTC(2026, 2, 1 + index, 17, 5, index % 60, 202 + index)),
}));

export const account = { email: 'ada@example.com', password: 'the analytical engine' };
