// A spreadsheet runs a cell that starts with one of these, in its full-width form too.
const FORMULA = /^\s*[=+\-@＝＋－＠]/;

function toCell(text: string) {
  const inert = FORMULA.test(text) ? `'${text}` : text;
  return `"${inert.replaceAll('"', '""')}"`;
}

export const csvLine = (...cells: string[]) => `${cells.map(toCell).join(',')}\r\n`;
