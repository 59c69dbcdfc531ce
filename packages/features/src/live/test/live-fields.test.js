import fc from 'fast-check';
import { refresh } from 'fastr/plugins';
import { afterEach, beforeAll, describe, expect, test } from 'vitest';
import { controller, routes, serveApp, settings } from '../../../../../test/support/app.js';
import { chromiumPath, openBrowser } from '../../../../../test/support/browser.js';

const options = (values, ...chosen) =>
  [...values]
    .map((value) => `<option ${chosen.includes(value) ? 'selected' : ''}>${value}</option>`)
    .join('');
const boxes = (type, name, values, ...ticked) =>
  [...values]
    .map(
      (value) =>
        `<input type="${type}" name="${name}" value="${value}" ${ticked.includes(value) ? 'checked' : ''}>`,
    )
    .join('');

/** A form with every kind of control. From one round to the next, choices are added above, and each value changes. */
const everyControl = (round) => {
  const [values, chosen] = [
    ['abc', 'a'],
    ['yabc', 'c'],
    ['xyabc', 'y'],
  ][round];
  return `${'<input name="added">'.repeat(round)}
    <select name="select">${options(values, chosen)}</select>
    <select name="grouped"><optgroup label="All">${options(values, chosen)}</optgroup></select>
    <select name="multiple" multiple>${options(values, chosen)}</select>
    ${boxes('radio', 'radio', values, chosen)} ${boxes('checkbox', 'checkbox', values, chosen)}
    <input name="text" value="${chosen}"><textarea name="textarea">${chosen}</textarea>
    <input name="number" type="number" value="${round}">
    <input name="range" type="range" ${round ? `value="${round}"` : ''}>
    <input name="color" type="color" ${round ? `value="#00000${round}"` : ''}>
    <input name="time" type="datetime-local" value="2030-01-0${round + 1}T10:00:00">
    <input name="file" type="file"><div contenteditable>${chosen}</div>`;
};

describe.runIf(chromiumPath)('the fields of a live page', () => {
  const site = { round: 0, form: undefined };
  let [server, browser, page] = [];

  beforeAll(async () => {
    globalThis.site = site;
    server = await serveApp({
      ...settings('config.plugins.push(live());', "import { live } from 'fastr/plugins';"),
      ...routes("route.resources('notes', { only: ['index', 'show', 'destroy'] });"),
      ...controller(
        'notes',
        `index() { return this.render('html', '<h1>All notes</h1>'); }
        show() {
          if (!site.form) throw new HttpError(404);
          return this.render({ vars: site });
        }
        async destroy() {
          await site.onDestroy();
          return this.redirect('/notes');
        }`,
      ),
      'app/views/notes/show.ejs':
        '<!doctype html><body><%- live("note") %><h1>Round <%= round %></h1><form method="post"><%- form(round) %></form>',
    });
    browser = await openBrowser();
  });
  afterEach(() => page.close());

  async function open(form) {
    Object.assign(site, { round: 0, form });
    page = await browser.newPage();
    await page.goto(`${server.url}/notes/1`);
  }

  async function nextRound() {
    site.round++;
    refresh('note');
    await page.getByText(`Round ${site.round}`).waitFor();
  }

  const submitted = () =>
    page.evaluate(() => {
      const values = {};
      for (const [name, value] of new FormData(document.forms[0]))
        values[name] = (values[name] ?? '') + (value.name ?? value);
      return { ...values, editable: document.querySelector('[contenteditable]')?.textContent };
    });

  test('take their new values while they are untouched, with the focus too', async () => {
    await open(everyControl);
    await page.focus('[name=text]');
    for (const chosen of 'cy') {
      await nextRound();
      const { round } = site;
      const names = ['select', 'grouped', 'multiple', 'radio', 'checkbox', 'text', 'textarea', 'editable'];
      expect(await submitted()).toEqual({
        ...Object.fromEntries(names.map((name) => [name, chosen])),
        ...{
          number: `${round}`,
          range: `${round}`,
          color: `#00000${round}`,
          time: `2030-01-0${round + 1}T10:00`,
        },
        ...{ added: '', file: '' },
      });
    }
  });

  test("that are hidden, as a record's version is, stay as they were while their form is being edited", async () => {
    await open(
      (round) => `<input type="hidden" name="version" value="${round}"><input name="title" value="Old">`,
    );
    await nextRound();
    expect(await submitted()).toEqual({ version: '1', title: 'Old' });
    await page.fill('[name=title]', 'Mine');
    await nextRound();
    expect(await submitted()).toEqual({ version: '1', title: 'Mine' });
  });

  test('keep what their viewer chose, by value, while choices are added above and the server changes its own', async () => {
    await open(everyControl);
    for (const name of ['select', 'grouped']) await page.selectOption(`[name=${name}]`, 'b');
    await page.selectOption('[name=multiple]', ['a', 'b']);
    await page.check('[name=radio][value=b]');
    await page.check('[name=checkbox][value=b]');
    await page.uncheck('[name=checkbox][value=a]');
    const typed = {
      text: 'mine',
      textarea: 'mine',
      number: '7',
      range: '7',
      color: '#777777',
      time: '2031-07-07T07:07',
    };
    for (const [name, value] of Object.entries(typed)) await page.fill(`[name=${name}]`, value);
    await page.fill('[contenteditable]', 'mine');
    await page.setInputFiles('[name=file]', {
      name: 'a.txt',
      mimeType: 'text/plain',
      buffer: Buffer.from('a'),
    });
    const kept = {
      ...typed,
      select: 'b',
      grouped: 'b',
      multiple: 'ab',
      radio: 'b',
      file: 'a.txt',
      editable: 'mine',
      added: '',
    };
    // Each checkbox is a field of its own, and c and y were not touched.
    for (const checkbox of ['bc', 'yb']) {
      await nextRound();
      expect(await submitted()).toEqual({ ...kept, checkbox });
    }
  });

  test('count as touched when they were put back by hand, and not when a script has emptied them', async () => {
    await open(
      (round) =>
        `<select name="size">${options('sml', 'sl'[round])}</select><input name="text" value="${round || ''}">`,
    );
    for (const size of 'ms') await page.selectOption('select', size);
    await page.fill('input', 'sent by a script');
    await page.$eval('input', (input) => Object.assign(input, { value: '' }) && undefined);
    await nextRound();
    expect(await submitted()).toEqual({ size: 's', text: '1' });
  });

  test('keep a chosen option that is no longer offered, and half a date', async () => {
    await open(
      (round) => `<select name="size">${options(['sml', 'sl', 'xsl'][round])}</select><input type="date">`,
    );
    await page.selectOption('select', 'm');
    await page.focus('input');
    await page.keyboard.type('12');
    for (const offered of ['slm', 'xslm']) {
      await nextRound();
      expect([await page.textContent('select'), await page.inputValue('select')]).toEqual([offered, 'm']);
      expect(await page.$eval('input', (input) => input.validity.badInput)).toBe(true);
    }
  });

  test('stay in their row where rows repeat an id, and go with a row that goes', async () => {
    const rows = (round) =>
      [...['ab', 'cab', 'ca'][round]].map((row) => `<p id="${row}"><input id="note" name="note"></p>`);
    const notes = () => page.$$eval('input', (inputs) => inputs.map(({ id, value }) => `${id}:${value}`));
    await open((round) => rows(round).join(''));
    for (const row of 'ab') await page.fill(`#${row} input`, row);
    await nextRound();
    expect(await notes()).toEqual(['note:', 'note:a', 'note:b']);
    await nextRound();
    expect(await notes()).toEqual(['note:', 'note:a']);
  });

  test('keep their typing however they are shuffled among plain elements', async () => {
    const parts = [
      ...[...'abc'].map((name) => `<input name="${name}">`),
      ...[...'de'].map((name) => `<div><textarea name="${name}"></textarea></div>`),
      '<div contenteditable></div>',
      '<div>Plain</div>',
      '<div>Plain too</div>',
    ];
    const orders = fc.sample(fc.shuffledSubarray(parts, { minLength: parts.length }), {
      seed: 17,
      numRuns: 9,
    });
    await open((round) => orders[round].join(''));
    for (const field of ['[contenteditable]', '[name=a]', '[name=d]', '[name=c]'])
      await page.fill(field, 'x');
    for (let round = 1; round < orders.length; round++) {
      await nextRound();
      await page.keyboard.type('x');
      expect(await submitted()).toEqual({
        a: 'x',
        b: '',
        c: 'x'.repeat(round + 1),
        d: 'x',
        e: '',
        editable: 'x',
      });
    }
  });

  test('do not keep a page that is gone from reloading, while they are untouched', async () => {
    await open(everyControl);
    site.form = undefined;
    refresh('note');
    await page.getByText('Not Found').first().waitFor();
    expect(await page.locator('form').count()).toBe(0);
  });

  test('whoever deletes the record gets to the next page, though its own hears of it first', async () => {
    await open(() => '<button name="_method" value="DELETE">Delete</button>');
    await nextRound();
    // The page waits only so long, and this machine may be slower.
    await page.evaluate(() => {
      performance.now = () => 0;
    });
    site.onDestroy = async () => {
      site.form = undefined;
      // The second 404 is the retry, by when a page that meant to reload has done so.
      let refusals = 0;
      const isRetried = page.waitForResponse((response) => response.status() === 404 && ++refusals === 2);
      refresh('note');
      await isRetried;
    };
    await page.click('button');
    expect(await page.textContent('h1')).toBe('All notes');
  });
});
