import fc from 'fast-check';
import { beforeAll, test } from 'vitest';
import { properties } from './properties.js';
import { startSubject } from './subject.js';

let subject;

beforeAll(async () => {
  subject = await startSubject();
  return subject.stop;
});

test.each(Object.keys(properties))('%s', (name) =>
  fc.assert(properties[name](subject), { seed: 1, numRuns: 500 }),
);
