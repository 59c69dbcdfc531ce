// An export is a promise. When this fails, make sure that old programs still work, then run: npx vitest run public-api -u
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseSync } from 'oxc-parser';
import { expect, test } from 'vitest';
import { repository } from './support/app.js';
import { runFastr } from './support/cli.js';

const { exports: entries, imports } = JSON.parse(readFileSync(join(repository, 'package.json'), 'utf8'));

function readTypes(file) {
  const source = readFileSync(file, 'utf8');
  const { program, module } = parseSync(file, source);
  const fileOf = ({ value }) =>
    (value.startsWith('#') ? join(repository, imports[value]) : join(dirname(file), value)).replace(
      /\.[jt]s$/,
      '.d.ts',
    );
  return { source, statements: program.body, module, fileOf };
}

/** Each exported name, with the file that declares it. */
function exportsOf(file) {
  const { module, fileOf } = readTypes(file);
  return module.staticExports
    .flatMap(({ entries }) => entries)
    .flatMap(({ exportName, importName, localName, moduleRequest }) => {
      if (!moduleRequest) return [{ name: exportName.name ?? 'default', local: localName.name, file }];
      const there = exportsOf(fileOf(moduleRequest));
      if (!exportName.name) return there;
      return [{ ...there.find(({ name }) => name === importName.name), name: exportName.name }];
    });
}

/** Adds the declaration of `name` to `found`, and those of the types that it mentions. */
function collect(file, name, found) {
  if (found.has(`${name} ${file}`)) return;
  const { source, statements, module, fileOf } = readTypes(file);
  const declares = (node) => (node.id ?? node.declarations?.[0].id)?.name === name;
  const text = statements
    .map((node) => node.declaration ?? node)
    .filter(declares)
    .map(({ start, end }) =>
      source.slice(start, end).replace(/ *\/\*\*[\s\S]*?\*\/\n?| *#private;\n|^declare /g, ''),
    )
    .join('\n');
  found.set(`${name} ${file}`, text);
  for (const [word] of text.matchAll(/\b[A-Z]\w*/g)) collect(file, word, found);

  for (const { moduleRequest, entries } of module.staticImports) {
    const entry = entries.find(({ localName }) => localName.value === name);
    if (!entry || !/^[.#]/.test(moduleRequest.value)) continue;
    const origin = exportsOf(fileOf(moduleRequest)).find((other) => other.name === entry.importName.name);
    collect(origin.file, origin.local, found);
  }
}

test.each(Object.keys(entries).filter((entry) => !entry.endsWith('.json')))(
  'the types of fastr/%s',
  async (entry) => {
    const exported = exportsOf(join(repository, entries[entry].replace(/\.js$/, '.d.ts')));
    const found = new Map();
    for (const { file, local } of exported) collect(file, local, found);
    const names = exported.map(({ name }) => name).sort();
    const declarations = [...found.keys()]
      .sort()
      .map((key) => found.get(key))
      .filter(Boolean);
    const snapshot = `exports: ${names.join(' ')}\n\n${declarations.join('\n\n')}\n`;
    await expect(snapshot).toMatchFileSnapshot(`public-api/${entry.slice(2) || 'fastr'}.txt`);
  },
);

test('the commands and their flags', { tags: 'slow' }, async () => {
  async function usageOf(words) {
    const { output } = await runFastr(repository, [...words, '--help']);
    const firstColumn = (heading) => {
      const section = output.split(`\n${heading}:\n`)[1]?.split('\n\n')[0] ?? '';
      return [...section.matchAll(/^ {2}(\S.*?)(?: {2}|$)/gm)]
        .map(([, text]) => text)
        .filter((text) => !/help/.test(text));
    };
    const lines = [output.split('\n')[0], ...firstColumn('Options').map((flag) => `  ${flag}`)];
    for (const command of firstColumn('Commands'))
      lines.push(await usageOf([...words, /^\w+/.exec(command)[0]]));
    return lines.join('\n');
  }
  await expect(`${await usageOf([])}\n`).toMatchFileSnapshot('public-api/command-line.txt');
});
