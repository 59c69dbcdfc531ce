import { rmSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { controller, routes, writeFiles } from '../../../test/support/app.js';
import { develop, PATIENT } from './support/develop.js';

const IDS = [0, 1, 2, 3, 4];
const FAULTS = {
  syntax: 'const = ;',
  throws: "throw new Error('Broken');",
  import: "import './missing.ts';",
  export: "import { absent } from 'fastr'; absent;",
  deleted: undefined,
};

// Each module reports its own mark and those of all that it reaches, through circles too.
const moduleOf = (
  id,
  { mark, imports },
) => `${imports.map((other) => `import m${other} from './m${other}.ts';`).join('')}
  export default function visit(seen: Record<number, number>) {
    if (${id} in seen) return seen;
    seen[${id}] = ${mark};
    for (const next of [${imports.map((other) => `m${other}`)}]) next(seen);
    return seen;
  }`;

function reachedFrom(id, modules, seen = {}) {
  if (id in seen) return seen;
  seen[id] = modules[id].mark;
  for (const other of modules[id].imports) reachedFrom(other, modules, seen);
  return seen;
}

test('after any saves, faults and mends, among any imports, the app is what its files say', async () => {
  const modules = IDS.map(() => ({ mark: 0, imports: [] }));
  const dev = await develop(
    Object.assign(
      routes("route.for('/:controller/:action');"),
      ...IDS.map((id) => ({
        [`lib/m${id}.ts`]: moduleOf(id, modules[id]),
        ...controller(
          `c${id}`,
          "show() { return this.render('json', visit({})); }",
          `import visit from '../../lib/m${id}.ts';`,
        ),
      })),
    ),
  );
  const step = fc.record({
    id: fc.constantFrom(...IDS),
    imports: fc.subarray(IDS, { maxLength: 3 }),
    fault: fc.option(fc.constantFrom(...Object.keys(FAULTS)), { freq: 2 }),
  });

  for (const [index, { id, imports, fault }] of fc.sample(step, { seed: 7, numRuns: 30 }).entries()) {
    const file = `lib/m${id}.ts`;
    modules[id] = { mark: index + 1, imports };
    if (fault === 'deleted') rmSync(join(dev.root, file));
    else if (fault) writeFiles(dev.root, { [file]: moduleOf(id, modules[id]) + FAULTS[fault] });
    if (fault) await dev.see('"status":500', '/c0/show');

    writeFiles(dev.root, { [file]: moduleOf(id, modules[id]) });
    await vi.waitFor(async () => {
      const shown = await Promise.all(IDS.map(async (from) => JSON.parse(await dev.text(`/c${from}/show`))));
      expect(shown).toEqual(IDS.map((from) => reachedFrom(from, modules)));
    }, PATIENT);
  }
  expect(dev.output()).not.toContain('Restarting');
});
