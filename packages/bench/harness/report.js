import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { repository } from './app.js';
import { isPinned } from './cores.js';

const PEERS = `fastify @fastify/view @fastify/static @fastify/secure-session hono @hono/node-server express bun elysia
  ws socket.io pg ejs pug`;
const COLUMNS = {
  cpuUs: ['CPU µs', 2],
  perSecond: ['per second', 0],
  p99Ms: ['p99 ms', 1],
  startMs: ['start ms', 0],
  catchUpMs: ['catch-up ms', 0],
  memoryMb: ['RSS MB', 0],
};

export function heading({ rounds, seconds }) {
  const versions = PEERS.split(/\s+/).map((name) => {
    const manifest = readFileSync(join(repository, 'node_modules', name, 'package.json'));
    return `${name} ${JSON.parse(manifest).version}`;
  });
  const cores = isPinned ? 'server and load on a core each' : 'NOT pinned to cores';
  return `Node ${process.version}, ${cpus()[0].model}, ${cores}; medians of ${rounds} rounds of ${seconds} s\n${versions.join(', ')}`;
}

/** A row's medians as a Markdown table, and its goals with their verdicts. */
export function report(row, samples) {
  const figures = Object.keys(COLUMNS).filter((figure) => figure in Object.values(samples)[0][0]);
  const medianOf = (name, figure) => median(samples[name].map((sample) => sample[figure]));
  const table = [
    ['', ...figures.map((figure) => COLUMNS[figure][0])],
    ['---', ...figures.map(() => '--:')],
    ...Object.keys(samples).map((name) => [
      name,
      ...figures.map((figure) => format(medianOf(name, figure), COLUMNS[figure][1])),
    ]),
  ].map(
    ([name, ...cells]) => `| ${[name.padEnd(15), ...cells.map((cell) => cell.padStart(10))].join(' | ')} |`,
  );

  const lines = verdicts(row, samples).map(
    ({ goal, value, range }) => `${isMet(goal, value) ? 'met' : 'MISSED'}: ${describe(goal, value, range)}`,
  );
  return [`\n### ${row.title}\n`, ...table, '', ...lines].join('\n');
}

/** The median and range of the rounds for each goal whose servers ran. */
export function verdicts(row, samples) {
  return row.goals.flatMap((goal) => {
    const { peers = [], atMost, under, figure = 'cpuUs' } = goal;
    const of = (name) => samples[name].map((sample) => sample[figure]);
    const [best] = peers.filter((name) => samples[name]).sort((a, b) => median(of(a)) - median(of(b)));
    if (!best && !under) return [];
    // Each round's own ratio, so that a slow spell of the machine falls on both sides of it.
    const values = of('fastr').map((own, round) => {
      if (under) return own;
      return atMost ? own / of(best)[round] : of(best)[round] / own;
    });
    return [{ goal: { ...goal, figure, best }, value: median(values), range: rangeOf(values) }];
  });
}

/** One line for each goal, over several whole runs. `results` has a row and its verdicts for each run. */
export function summary(results) {
  const lines = [...new Set(results.map(({ row }) => row))].flatMap((row) => {
    const runs = results.filter((result) => result.row === row).map((result) => result.verdicts);
    return runs[0].map(({ goal }, index) => {
      const values = runs.map((run) => run[index].value);
      const met = values.filter((value) => isMet(goal, value)).length;
      return `- ${row.title}: ${describe(goal, median(values), rangeOf(values))}; met in ${met} of ${runs.length}`;
    });
  });
  return ['\n## Medians of the runs\n', ...lines].join('\n');
}

function isMet({ times, atMost, under }, value) {
  if (under) return value < under;
  return atMost ? value <= atMost : value >= times;
}

function describe({ times, atMost, under, figure, best }, value, range) {
  const [name, digits] = under ? COLUMNS[figure] : [COLUMNS[figure][0], 2];
  const spread = `(${range.map((end) => format(end, digits)).join(' to ')})`;
  if (under) return `${name} ${format(value, digits)} ${spread}; goal: under ${under}`;
  const goal = atMost ? `${name} at most ${atMost}` : `at least ${times}`;
  return `${format(value, digits)} times ${best} ${spread}; goal: ${goal}`;
}

function rangeOf(values) {
  return [Math.min(...values), Math.max(...values)];
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

function format(value, digits) {
  return value.toLocaleString('en', { minimumFractionDigits: digits, maximumFractionDigits: digits });
}
