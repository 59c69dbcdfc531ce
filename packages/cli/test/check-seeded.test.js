import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { createApp } from 'fastr';
import { beforeAll, expect, test } from 'vitest';
import { atEnd } from '../../../test/support/app.js';
import {
  copyOf,
  EVERYDAY_PAGES,
  everydayApp,
  exampleApp,
  generatedApp,
  runCheck,
} from './support/checked-apps.js';
import { applyTo, choose, Seeder } from './support/seed-mistakes.js';

const SEED = Number(process.env.SEED ?? 1);
const SLOW = 600_000;
const apps = {};

beforeAll(async () => {
  [apps.ejs, apps.pug] = await Promise.all(['ejs', 'pug'].map(generatedApp));
  apps.example = exampleApp();
}, SLOW);

test.each(['ejs', 'pug', 'example'])(
  'the %s app raises no alarm, and each of its views is checked',
  async (name) => {
    expect(await runCheck(apps[name])).toMatchObject({ code: 0, output: 'No mistakes found.\n' });
    const { views, sources } = new Seeder(apps[name]);
    expect([...views, ...sources].filter(({ text }) => text.includes('fastr-ignore'))).toEqual([]);
  },
);

test('twenty everyday pages, which all render, raise no alarm', async () => {
  expect(EVERYDAY_PAGES).toHaveLength(20);
  const root = everydayApp();
  const app = await createApp({ root });
  atEnd(() => app.close());
  const { url } = await app.listen({ port: 0 });
  const statuses = await Promise.all(
    EVERYDAY_PAGES.map(async (page) => [page, (await fetch(`${url}/${page}`)).status]),
  );
  expect(statuses).toEqual(EVERYDAY_PAGES.map((page) => [page, 200]));

  const { output, notes } = await runCheck(root);
  expect(output).toContain('No mistakes found.');
  expect(notes).toEqual([
    expect.stringMatching(/tree.ejs:3:\d+: not checked: the name of this view is computed/),
  ]);
});

test('of 200 or more seeded mistakes, 90% are found at their line', { timeout: SLOW }, async () => {
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed: SEED, numRuns: 20_000 });
  const random = () => numbers.pop();
  const results = [];
  for (const [app, original] of Object.entries(apps)) {
    for (const candidates of new Seeder(original).rounds()) {
      const root = copyOf(original);
      const seeded = choose(candidates, random, 15);
      for (const name of new Set(seeded.map(({ file }) => file))) {
        const own = seeded.filter(({ file }) => file === name);
        writeFileSync(join(root, name), applyTo(readFileSync(join(root, name), 'utf8'), own));
      }
      const { mistakes } = await runCheck(root);
      for (const { kind, file, line, text, shows } of seeded) {
        const place = `${file}:${line}`;
        // What a caller does wrong shows in the view, with the caller's line in the chain.
        const isFound = mistakes.some(
          ({ at, callers, message }) => [at, ...callers].includes(place) && new RegExp(shows).test(message),
        );
        results.push({ kind, isFound, what: `${app} ${place} ${kind}: ${text}` });
      }
    }
  }

  const missed = results.filter(({ isFound }) => !isFound).map(({ what }) => what);
  const kinds = [...new Set(results.map(({ kind }) => kind))].sort();
  const tally = kinds.map((kind) => {
    const all = results.filter((result) => result.kind === kind);
    return { kind, made: all.length, found: all.filter(({ isFound }) => isFound).length };
  });
  if (process.env.SEED) console.log(tally, `${results.length - missed.length} of ${results.length}`, missed);
  expect(results.length).toBeGreaterThanOrEqual(200);
  expect(missed.length, missed.join('\n')).toBeLessThanOrEqual(results.length / 10);
  expect(tally.filter(({ found }) => found > 0)).toHaveLength(8);
});
