import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import dotenv from 'dotenv';
import fc from 'fast-check';
import { createApp } from 'fastr';
import { expect, test } from 'vitest';
import { makeApp, routes } from '../../../test/support/app.js';
import { runFastr } from '../../../test/support/cli.js';

const root = makeApp({});

/** The variables that a boot takes from `text`. */
async function read(text) {
  writeFileSync(join(root, '.env'), text);
  const before = new Set(Object.keys(process.env));
  const variables = () => Object.entries(process.env).filter(([name]) => !before.has(name));
  try {
    await (await createApp({ root })).close();
    return Object.fromEntries(variables());
  } finally {
    for (const [name] of variables()) delete process.env[name];
  }
}

const textOf = (units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 6 });
const space = fc.constantFrom('', ' ', '\t', '\u00a0');
const fileOf = (value) =>
  fc
    .tuple(
      fc.constantFrom('', '\uFEFF'),
      fc.array(
        fc.oneof(
          { weight: 1, arbitrary: fc.tuple(space, fc.constantFrom('', '# a note', '#E_A=off')) },
          {
            weight: 4,
            arbitrary: fc.tuple(
              ...[space, fc.constantFrom('', 'export '), fc.constantFrom('E_A', 'E_b.c', 'E_D-1')],
              ...[space, fc.constant('='), space, value, space, fc.constantFrom('', ' # a note')],
            ),
          },
        ),
        { minLength: 1, maxLength: 4 },
      ),
      fc.constantFrom('\n', '\r\n', '\r'),
    )
    .map(([bom, lines, end]) => bom + lines.flatMap((parts) => parts.join('').split('\n')).join(end));

test('every form that dotenv documents is read as dotenv reads it', async () => {
  const units = [...'a é=$:{}"\'`', '\\n', '\\r'];
  const quoted = (quote) =>
    textOf([...units, '#', '\n'].filter((unit) => unit !== quote)).map((text) => quote + text + quote);
  const bare = textOf(units).filter((text) => !/^\s*["'`]/.test(text));
  const property = fc.asyncProperty(fileOf(fc.oneof(bare, ...[...'"\'`'].map(quoted))), async (text) => {
    expect(await read(text)).toEqual(dotenv.parse(text));
  });
  await fc.assert(property, { seed: 13, numRuns: 400 });
});

test('stray quotes and line breaks are read as dotenv reads them, or refused with a line', async () => {
  const outcomes = { alike: 0, refused: 0 };
  const property = fc.asyncProperty(fileOf(textOf([...'aa ="\'`\n', ' #', '\\n'])), async (text) => {
    const outcome = await read(text).catch((error) => error);
    if (outcome instanceof Error) expect(outcome.message).toMatch(/^\.env:\d+: This line cannot be read/);
    else expect(outcome).toEqual(dotenv.parse(text));
    outcomes[outcome instanceof Error ? 'refused' : 'alike']++;
  });
  await fc.assert(property, { seed: 13, numRuns: 600 });
  expect(Math.min(outcomes.alike, outcomes.refused)).toBeGreaterThan(100);
});

test.each(['E_B: 1', 'E_B', 'E_B="a"b"', "E_B='it\\'s'"])('%s is refused with its line', async (line) => {
  const refusal = { code: 'FASTR_BAD_ENV', file: '.env', line: 4 };
  await expect(read(`# a note\nE_A=\`one\ntwo\`\n${line}`)).rejects.toMatchObject(refusal);
});

test('a # that dotenv would take for a comment is kept, with a warning that does not show the value', async () => {
  const text = 'E_A="a#\nb" # fine\nE_B=secret#1\nE_C=#fff';
  expect(await read(text)).toEqual({ E_A: 'a#\nb', E_B: 'secret#1', E_C: '#fff' });
  const { code, output } = await runFastr(makeApp({ ...routes(''), '.env': text }), ['routes']);
  expect(output.match(/\.env:\d+: The # in \w+/g)).toEqual(['.env:3: The # in E_B', '.env:4: The # in E_C']);
  expect(output).not.toContain('secret');
  expect(code).toBe(0);
});
