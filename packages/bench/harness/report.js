import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { repository } from './app.js';
import { isPinned } from './cores.js';

const PEERS = 'fastify @fastify/view @fastify/static hono @hono/node-server express ws socket.io pg ejs pug';
const COLUMNS = {
  cpuUs: ['CPU µs', 2],
  perSecond: ['per second', 0],
  p99Ms: ['p99 ms', 1],
  startMs: ['start ms', 0],
  memoryMb: ['RSS MB', 0],
};

export function heading({ rounds, seconds }) {
  const versions = PEERS.split(' ').map((name) => {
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

  const verdicts = row.goals.flatMap(({ peers, times, atMost, figure = 'cpuUs' }) => {
    const [best] = peers
      .filter((name) => samples[name])
      .sort((a, b) => medianOf(a, figure) - medianOf(b, figure));
    if (!best || !samples.fastr) return [];
    // Each round's own ratio, so that a slow spell of the machine falls on both sides of it.
    const ratios = samples.fastr.map((sample, round) => {
      const share = sample[figure] / samples[best][round][figure];
      return atMost ? share : 1 / share;
    });
    const ratio = median(ratios);
    const isMet = atMost ? ratio <= atMost : ratio >= times;
    const range = `${format(Math.min(...ratios), 2)} to ${format(Math.max(...ratios), 2)}`;
    const goal = atMost ? `${COLUMNS[figure][0]} at most ${atMost}` : `at least ${times}`;
    return [
      `${isMet ? 'met' : 'MISSED'}: ${format(ratio, 2)} times ${best} (rounds: ${range}); goal: ${goal}`,
    ];
  });
  return [`\n### ${row.title}\n`, ...table, '', ...verdicts].join('\n');
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

function format(value, digits) {
  return value.toLocaleString('en', { minimumFractionDigits: digits, maximumFractionDigits: digits });
}
