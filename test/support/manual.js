import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { repository } from './app.js';

export const pages = [
  'README.md',
  ...readdirSync(join(repository, 'docs')).flatMap((name) => (name.endsWith('.md') ? [`docs/${name}`] : [])),
];

export const readPage = (page) => readFileSync(join(repository, page), 'utf8');

/** A page's code blocks. `file` is the path in a comment on the first line, if there is one. */
export function blocksOf(page) {
  return [...readPage(page).matchAll(/^```(.*)\n([\s\S]*?)^```$/gm)].map(([, language, code]) => ({
    language,
    code,
    file: /^(?:\/\/|<%#) ([\w/.-]+\.(?:ts|ejs))\b/.exec(code)?.[1],
  }));
}
