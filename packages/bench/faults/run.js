// The fault run: `npm run faults -- [--short] [part…]`. docs/measurements.md describes it.
import { parseArgs } from 'node:util';
import { deploys } from './parts/deploys.js';
import { failovers } from './parts/failovers.js';
import { gaps } from './parts/gaps.js';
import { jobHogs } from './parts/job-hogs.js';
import { jobSteps } from './parts/job-steps.js';
import { jobs } from './parts/jobs.js';
import { attachments, mail } from './parts/mail.js';
import { memory } from './parts/memory.js';
import { migrations } from './parts/migrations.js';
import { mishaps } from './parts/mishaps.js';
import { outages } from './parts/outages.js';
import { overload } from './parts/overload.js';
import { reloads } from './parts/reloads.js';
import { soak } from './parts/soak.js';
import { stalls } from './parts/stalls.js';
import { Stage } from './stage.js';

const PARTS = {
  reloads,
  outages,
  stalls,
  soak,
  gaps,
  overload,
  failovers,
  migrations,
  deploys,
  memory,
  mishaps,
  jobs,
  mail,
  attachments,
  'job-steps': jobSteps,
  'job-hogs': jobHogs,
};
const PART_LIMIT_MS = 30 * 60_000;

const { values, positionals } = parseArgs({
  options: { short: { type: 'boolean' } },
  allowPositionals: true,
});
const names = positionals.length > 0 ? positionals : Object.keys(PARTS);
if (!names.every((name) => Object.hasOwn(PARTS, name))) {
  console.error(`The parts are ${Object.keys(PARTS).join(', ')}.`);
  process.exit(2);
}

const stage = new Stage();
const giveUp = (reason) => {
  console.error(reason);
  void stage.close().finally(() => process.exit(1));
};
for (const event of ['SIGINT', 'SIGTERM', 'uncaughtException']) process.once(event, giveUp);

let wrong = 0;
for (const name of names) {
  console.log(name);
  const limit = setTimeout(giveUp, PART_LIMIT_MS, `${name} did not end in time.`);
  for (const [label, value, isRight] of await PARTS[name](stage, values.short)) {
    console.log(`  ${isRight === undefined ? '    ' : isRight ? 'ok  ' : 'FAIL'}  ${label}: ${value}`);
    if (isRight === false) wrong++;
  }
  await stage.close();
  clearTimeout(limit);
}
console.log(wrong === 0 ? 'Every check passed.' : `${wrong} check(s) failed.`);
process.exitCode = wrong === 0 ? 0 : 1;
