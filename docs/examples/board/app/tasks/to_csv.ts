import { task } from 'fastr';

// A spreadsheet runs a cell that starts with one of these, in its full-width form too.
const FORMULA = /^\s*[=+\-@＝＋－＠]/;

function toCell(text: string) {
  const inert = FORMULA.test(text) ? `'${text}` : text;
  return `"${inert.replaceAll('"', '""')}"`;
}

/** Runs on a worker thread, so a large export holds up no chat. */
export default task(import.meta.url, (rows: string[][]) =>
  rows.map((row) => `${row.map(toCell).join(',')}\r\n`).join(''),
);
