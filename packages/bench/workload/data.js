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
