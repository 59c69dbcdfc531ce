// Runs the property tests on a million inputs: npm run fuzz -- [--inputs N] [--seed N]
import { randomInt } from 'node:crypto';
import { parseArgs } from 'node:util';
import fc from 'fast-check';
import { properties } from '../test/properties/properties.js';
import { startSubject } from '../test/properties/subject.js';

const { values } = parseArgs({ options: { inputs: { type: 'string' }, seed: { type: 'string' } } });
const inputs = Number(values.inputs ?? 1_000_000);
const seed = Number(values.seed ?? randomInt(2 ** 31));
if (!(inputs > 0 && Number.isInteger(seed))) {
  console.error('--inputs and --seed take whole numbers.');
  process.exit(2);
}

const numRuns = Math.ceil(inputs / Object.keys(properties).length);
const subject = await startSubject();
console.log(`Seed ${seed}, ${numRuns} inputs for each property.`);

// Side by side, so that one that waits for the disk leaves the processor to the others.
await Promise.all(
  Object.entries(properties).map(async ([name, propertyOf]) => {
    const run = await fc.check(propertyOf(subject), { seed, numRuns });
    console.log(`${run.failed ? 'FAILED' : 'ok'}  ${name} (${run.numRuns} inputs)`);
    if (!run.failed) return;
    console.log(fc.stringify(run.counterexample), run.errorInstance);
    process.exitCode = 1;
  }),
);
await subject.stop();
