import { readFileSync, renameSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { tempFolder, writeFiles } from './support/app.js';
import { chromiumPath, openBrowser } from './support/browser.js';
import { blocksOf, readPage } from './support/manual.js';
import { freshClone, INSTALL_TIMEOUT, serve, shell, start } from './support/packed.js';
import { findProgram } from './support/programs.js';
import { openWebSocket, until } from './support/streams.js';

const PAGE = 'docs/tutorial.md';
// The one liberty taken: the servers get a free port in place of this one.
const ADDRESS = 'http://127.0.0.1:3000';
const PASSWORD = 'a long password';

const page = readPage(PAGE);
const unread = blocksOf(PAGE);
const prefix = tempFolder();
const env = { npm_config_prefix: prefix, PATH: join(prefix, 'bin') + delimiter + shell.PATH };
let folder;
let server;
let counter;
let till;
let hasFailed = false;

/** `text`, which the tutorial must have in so many words. */
function quote(text) {
  expect(page.replace(/\s+/g, ' ')).toContain(`"${text}"`);
  return text;
}

/** Does what a section's blocks say. `meanwhile` gets each command while it runs. */
async function follow(heading, meanwhile = () => {}) {
  const section = page.split(/^## /m).find((text) => text.startsWith(`${heading}\n`));
  const count = section.match(/^```\w/gm).length;
  let output = '';
  for (const { language, code, file } of unread.splice(0, count)) {
    const lines = code.trimEnd().split('\n');
    expect(section).toContain(code);
    if (language === 'sh') for (const line of lines) output += await type(line, meanwhile);
    else if (language === 'text') for (const line of lines) expect(output).toContain(line);
    else if (language === 'diff') await save(...patch(lines));
    else await save(file, code);
    if (server?.output.includes('(development)')) await vi.waitFor(expectRefreshed, { timeout: 60_000 });
  }
}

/** A visit that begins while a window refreshes itself may be dropped, so the next step waits for this. */
async function expectRefreshed() {
  const { socket, messages } = await openWebSocket(`${server.url}/_fastr/refresh`);
  await until(() => messages.length > 0);
  const [edition] = messages;
  socket.close();
  for (const window of [counter, till].filter((window) => window.url() !== 'about:blank')) {
    const loaded = await window.evaluate(() =>
      document.readyState === 'complete'
        ? performance.getEntriesByType('resource').map(({ name }) => name)
        : [],
    );
    expect(loaded).toContain(`${server.url}/_fastr/refresh?edition=${edition}`);
  }
}

/** A file and its new text. A diff's first line names the file, and `// …` stands between its parts. */
function patch([heading, ...lines]) {
  const file = heading.replace(' // ', '');
  let text = readFileSync(join(folder, file), 'utf8');
  for (const part of `${lines.join('\n')}\n`.split(' // …\n')) {
    const [before, after] = [part.replace(/^\+.*\n/gm, ''), part].map((side) => side.replace(/^./gm, ''));
    expect(text).toContain(before);
    text = text.replace(before, () => after);
  }
  return [file, text];
}

/** Saving one of the app's files reloads both windows. */
async function save(file, code) {
  const windows = file.startsWith('app/') ? [counter, till] : [];
  const reloads = windows.map((window) => window.waitForEvent('load'));
  writeFiles(folder, { [file]: code });
  await Promise.all(reloads);
}

async function type(line, meanwhile) {
  const command = ['sh', '-c', line.replace(ADDRESS, server?.url)];
  if (line.startsWith('cd ')) folder = resolve(folder, line.slice(3));
  else if (/\bfastr (dev|start)\b/.test(line)) server = await serve(folder, command, env);
  else {
    const running = start(folder, command, env);
    await meanwhile(running);
    expect(await running.exited, `${line}\n${running.output}`).toBe(0);
    return running.output;
  }
  return '';
}

async function open(window, path) {
  expect(page).toContain(`<${ADDRESS}${path}>`);
  await window.goto(server.url + path);
}

const see = (window, text) => window.getByText(quote(text)).first().waitFor();

/** Reloads the inspector until its latest mail has `text`. */
async function inMail(text) {
  const found = counter.getByText(text).first();
  const look = () => open(counter, '/_fastr?tab=mail').then(() => found.isVisible());
  await expect.poll(look, { interval: 500, timeout: 60_000 }).toBe(true);
  return found;
}

async function order(window, name, customer) {
  await window.getByRole('link', { name: quote('New drink') }).click();
  await window.getByLabel('Name').fill(quote(name));
  await window.getByLabel('Customer').fill(quote(customer));
  await window.getByRole('button', { name: 'Create drink' }).click();
  await window.getByText('The drink was created.').waitFor();
  await open(window, '/drinks');
}

describe.runIf(chromiumPath && findProgram(['curl']))('the tutorial', { timeout: INSTALL_TIMEOUT }, () => {
  const pressReady = () =>
    counter
      .getByRole('button', { name: quote('Ready') })
      .first()
      .click();

  beforeAll(async () => {
    folder = join(tempFolder(), 'fastr');
    renameSync(await freshClone(), folder);
    const browser = await openBrowser();
    [counter, till] = [await browser.newPage(), await browser.newPage()];
  }, INSTALL_TIMEOUT);

  beforeEach(({ skip, onTestFailed }) => {
    skip(hasFailed, 'It builds on a step that failed.');
    onTestFailed(() => {
      hasFailed = true;
      console.error(`The server printed:\n${server?.log()}`);
    });
  });

  test('installs, and makes an app', async () => {
    await follow('Install');
    await follow('Make an app');
    await open(counter, '');
    await see(counter, 'Hello, world!');
  });

  test('has a scaffold that is live', async () => {
    await follow('Generate a scaffold');
    for (const window of [counter, till]) await open(window, '/drinks');
    await order(till, 'Latte', 'Table 4');
    await see(counter, 'Latte');
  });

  test('writes a live page', async () => {
    await follow('Write a live page');
    await open(counter, '/counter/index');
    await see(counter, '1 to make');
    await order(till, 'Mocha', 'Table 7');
    await see(counter, '2 to make');
  });

  test('writes an action', async () => {
    await follow('Write an action');
    await open(counter, '/counter');
    await pressReady();
    await see(counter, 'Call Table 4.');
    await till.getByRole('row', { name: /Latte.*Yes/ }).waitFor();
  });

  test('streams', () =>
    follow('Stream', async (curl) => {
      await expect.poll(() => curl.output, { timeout: 60_000 }).toBe('Making your Mocha...\n');
      await pressReady();
    }));

  test('adds accounts, and leaves the drinks open', async () => {
    await follow('Add accounts');
    await open(counter, '/counter');
    await see(counter, 'Sign in to go on.');
    await counter
      .getByRole('main')
      .getByRole('link', { name: quote('Sign up') })
      .click();
    await counter.getByLabel('Email').fill(quote('barista@example.com'));
    await counter.getByLabel('Password').fill(PASSWORD);
    await counter.getByRole('button', { name: 'Sign up' }).click();
    await counter.getByText('Check your mail').waitFor();
    await (await inMail('/email/confirm?token=')).click();
    await counter.getByLabel('Password').fill(PASSWORD);
    await counter.getByRole('button', { name: quote('Confirm') }).click();
    await counter.getByRole('heading', { name: '0 to make' }).waitFor();
  });

  test('sends a mail from a job', async () => {
    await open(till, '/drinks');
    await follow('Send a mail from a job');
    await order(till, 'Latte', 'Table 2');
    await pressReady();
    await counter.getByText('Call Table 2.').waitFor();
    await inMail(quote('Latte: 2'));
    await see(counter, 'Drinks served');
  });

  test('passes its tests', () => follow('Test'));

  test('serves in production, and that is all of it', async () => {
    await server.stop();
    await follow('Serve it');
    for (const window of [counter, till]) await open(window, '/drinks');
    await see(counter, 'No drinks yet');
    await order(till, 'Latte', 'Table 4');
    await see(counter, 'Latte');
    expect(unread).toEqual([]);
  });
});
