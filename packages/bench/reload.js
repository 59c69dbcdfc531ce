// How long `fastr dev` takes to give its first answer, and to answer with a saved file, in an app of 150 files.
// Run it with: node packages/bench/reload.js
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

const RESOURCES = 24;
const STARTS = 7;
const SAVES = 15;
const GOAL_MS = { ready: 1000, controller: 100, model: 100, view: 100, routes: 100 };

const repository = fileURLToPath(new URL('../..', import.meta.url));
const fastr = join(repository, 'bin/fastr.js');
const numbers = Array.from({ length: RESOURCES }, (_, index) => index);

const controller = (n, mark) => `import Item from '../models/item${n}.ts';
import ApplicationController from './application_controller.ts';

export default class Items${n}Controller extends ApplicationController {
  static {
    this.beforeFilter('findItem', { only: ['show', 'update', 'destroy'] });
  }
  item!: Item;

  async index() {
    return this.render({ vars: { items: await Item.all(), marks: ['${mark}', Item.mark] } });
  }
  show() {
    return this.render();
  }
  async update() {
    await this.item.update({ name: this.param('name') });
    return this.redirect(this.path('items${n}#show', { id: this.item.id }));
  }
  async destroy() {
    await this.item.destroy();
    return this.redirect(this.path('items${n}#index'));
  }
  private async findItem() {
    this.item = await Item.findOrFail(this.param('id'));
  }
}
`;

const model = (n, mark) => `import { Model } from 'fastr/record';
import { tidy } from '../../lib/text${n}.ts';

export default class Item${n} extends Model {
  static {
    this.tableName = 'items';
  }
  static mark = '${mark}';
  declare id: number;
  declare name: string;

  get title(): string {
    return tidy(this.name);
  }
}
`;

const view = (n, mark) => `<h1>${mark} <%= marks %> <%= path('items${n}#index') %></h1>
<% for (const item of items) { %><%- include('row', { item }) %><% } %>`;

const routes = (mark) => `import { draw } from 'fastr';
export default draw((route) => {
  route.get('/${mark}', 'items0#index');
  route.root('items0#index');
  ${numbers.map((n) => `route.resources('items${n}');`).join('\n  ')}
  route.for('/:controller/:action');
});
`;

const settings = (mark) => `import { settings } from 'fastr';
import { database, inspector, live } from 'fastr/plugins';
export default settings((config) => {
  config.plugins.push(database({ url: 'sqlite:db/development.sqlite3' }), live(), inspector());
  config.helpers.setting = '${mark}';
});
`;

const saves = {
  controller: (mark) => ({ 'app/controllers/items0_controller.ts': controller(0, mark) }),
  model: (mark) => ({ 'app/models/item0.ts': model(0, mark) }),
  view: (mark) => ({ 'app/views/items0/index.ejs': view(0, mark) }),
  routes: (mark) => ({ 'app/config/routes.ts': routes(mark) }),
  settings: (mark) => ({ 'app/config/settings.ts': settings(mark) }),
};

const files = Object.assign(
  {
    'tsconfig.json': '{ "compilerOptions": { "target": "es2023", "verbatimModuleSyntax": true } }',
    'app/config/routes.ts': routes('first'),
    'app/config/settings.ts': settings('first'),
    'app/controllers/application_controller.ts': `import { Controller } from 'fastr';
export default abstract class ApplicationController extends Controller {}`,
    'app/views/layouts/application.ejs': '<!doctype html><body><%= setting %><%- content %></body>',
    'db/migrations/20310101000000_create_items.ts': `export const up = (schema) => schema.createTable('items', (t) => t.string('name'));`,
  },
  ...numbers.map((n) => ({
    [`app/controllers/items${n}_controller.ts`]: controller(n, 'first'),
    [`app/models/item${n}.ts`]: model(n, 'first'),
    [`app/views/items${n}/index.ejs`]: view(n, 'first'),
    [`app/views/items${n}/show.ejs`]: '<h1><%= item.title %></h1>',
    [`app/views/items${n}/_row.ejs`]: '<p><%= item.title %></p>',
    [`lib/text${n}.ts`]: 'export const tidy = (text: string): string => text.trim();',
  })),
);

function write(root, changed) {
  for (const [name, text] of Object.entries(changed)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
}

async function startDev(root) {
  const child = spawn(process.execPath, [fastr, 'dev', '-p', '0'], {
    cwd: root,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const url = await new Promise((resolve, reject) => {
    child.stdout.on('data', (text) => /http:\S+/.test(text) && resolve(/http:\S+/.exec(text)[0]));
    child.on('exit', () => reject(new Error('fastr dev exited.')));
  });
  return { url, stop: () => child.kill() && once(child, 'exit') };
}

/** Asks for the page again and again until it shows `mark`, and gives the number of requests that failed. */
async function askUntil(url, mark) {
  let failures = 0;
  for (const end = performance.now() + 10_000; performance.now() < end; await sleep(2)) {
    const response = await fetch(url).catch(() => undefined);
    const page = await response?.text();
    if (response?.status !== 200) failures++;
    else if (page.includes(mark)) return failures;
  }
  throw new Error(`The page never showed ${mark}.`);
}

const root = mkdtempSync(join(tmpdir(), 'fastr-reload-'));
const times = { ready: [] };
let failures = 0;
let dev;
try {
  write(root, { ...files, 'package.json': '{ "type": "module" }', 'node_modules/.keep': '' });
  symlinkSync(repository, join(root, 'node_modules/fastr'));
  spawnSync(process.execPath, [fastr, 'db', 'migrate'], {
    cwd: root,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  for (let round = 0; round < STARTS; round++) {
    await dev?.stop();
    const start = performance.now();
    dev = await startDev(root);
    failures += await askUntil(dev.url, 'first');
    times.ready.push(performance.now() - start);
  }
  for (const [kind, save] of Object.entries(saves)) {
    times[kind] = [];
    for (let round = 0; round < SAVES; round++) {
      await sleep(150);
      const mark = `${kind}-${round}-`;
      const start = performance.now();
      write(root, save(mark));
      failures += await askUntil(dev.url, mark);
      times[kind].push(performance.now() - start);
    }
  }
} finally {
  await dev?.stop();
  rmSync(root, { recursive: true, force: true });
}

const rows = Object.entries(times).map(([what, all]) => {
  const sorted = all.map(Math.round).sort((a, b) => a - b);
  return { what, median: sorted[sorted.length >> 1], slowest: sorted.at(-1), goal: GOAL_MS[what] ?? 'none' };
});
console.log(
  `Node ${process.version}, ${Object.keys(files).length} files, in ms; ${failures} requests failed`,
);
console.table(rows);
process.exitCode = failures > 0 || rows.some(({ median, goal }) => median > goal) ? 1 : 0;
