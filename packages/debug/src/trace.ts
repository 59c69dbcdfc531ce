import { join, relative } from 'node:path';
import { escapeHtml } from '#common';
import { type Frame, framesOf, isAppFile, isFile, isInside, placeOf, readText } from '#loader';

const LINES_AROUND = 6;
const LONGEST_LINE = 400;
// Source and views only: never .env, whatever an error says.
const SHOWABLE = /\.(m?[jt]sx?|c[jt]s)$|[\\/]app[\\/]views[\\/]/;
const TOKEN = new RegExp(
  [
    /(?<comment>(?<!\S)\/\/.*|\/\*.*?(?:\*\/|$)|^\s*\*(?: .*|\/)?$)/,
    /(?<string>(?<!\w)(?<quote>["'`])(?:\\.|(?!\k<quote>|<%)[^\\])*\k<quote>)/,
    /(?<keyword><%[=_#-]?|[_-]?%>|(?<![\w$.-])(?:async|await|catch|class|const|declare|default|else|export|extends|for|from|function|if|import|let|new|private|protected|return|static|this|throw|try|while)(?![\w$=-]))/,
    /(?<number>\b(?:\d[\d_.]*|true|false|null|undefined)\b)/,
    /[\w$]+|./,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gsu',
);

/** An error's stack as HTML: the app's frames with their source, and then, folded, all of it. */
export function traceOf(error: Error, root: string): string {
  const all = framesOf(error);
  const own = [...declaredPlace(error, root), ...all.filter(({ file }) => isAppFile(file))].filter(
    (frame, index, frames) => frames.findIndex((other) => isSameLine(frame, other)) === index,
  );
  const cards = own.map((frame, index) => {
    const source = sourceAround(frame);
    if (!source) return `<div class="card frame">${labelOf(frame, root)}</div>`;
    const open = index === 0 ? ' open' : '';
    return `<details class="card"${open}><summary>${labelOf(frame, root)}</summary>${source}</details>`;
  });
  if (all.every(({ file }) => isAppFile(file))) return cards.join('');
  const lines = all.map((frame) =>
    escapeHtml(`${frame.name ?? '(anonymous)'}  ${describePlace(frame, root)}`),
  );
  return `${cards.join('')}<details class="card quiet"><summary>The whole stack, with Fastr's and packages' frames</summary><pre class="text">${lines.join('\n')}</pre></details>`;
}

/** A mistake that boot finds in a declaration has a place that is not in its stack. */
function declaredPlace(error: Error, root: string): Frame[] {
  const { file, line } = placeOf(error) ?? {};
  return file && line ? [{ file: join(root, file), line, column: 1, name: undefined }] : [];
}

function isSameLine(one: Frame, other: Frame): boolean {
  return one.file === other.file && one.line === other.line;
}

function describePlace({ file, line }: Frame, root: string): string {
  return `${isInside(root, file) && !file.startsWith('node:') ? relative(root, file) : file}:${line}`;
}

function labelOf(frame: Frame, root: string): string {
  const name = frame.name && frame.name !== '<anonymous>' ? `<span>${escapeHtml(frame.name)}</span>` : '';
  return `<b>${escapeHtml(describePlace(frame, root))}</b> ${name}`;
}

function sourceAround({ file, line, column }: Frame): string | undefined {
  if (!SHOWABLE.test(file) || !isFile(file)) return undefined;
  const first = Math.max(1, line - LINES_AROUND);
  const rows = readText(file)
    .trimEnd()
    .split('\n')
    .slice(first - 1, line + LINES_AROUND)
    .map((text, index) => {
      const isFault = first + index === line;
      const html = highlight(text.slice(0, LONGEST_LINE), isFault && column > 1 ? column - 1 : -1);
      return `<div data-line="${first + index}"${isFault ? ' class="fault"' : ''}>${html}</div>`;
    });
  return `<pre tabindex="0">${rows.join('')}</pre>`;
}

function highlight(text: string, faultAt: number): string {
  return Array.from(text.matchAll(TOKEN), ({ 0: token, index, groups = {} }) => {
    const kind = ['comment', 'string', 'keyword', 'number'].find((name) => groups[name] !== undefined);
    const classes = [kind, index <= faultAt && faultAt < index + token.length && 'at'].filter(Boolean);
    return classes.length > 0
      ? `<span class="${classes.join(' ')}">${escapeHtml(token)}</span>`
      : escapeHtml(token);
  }).join('');
}
