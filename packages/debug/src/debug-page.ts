import { describe, escapeHtml } from '#common';
import { scrubText } from '#log';
import { DEBUG_STYLE } from './style.ts';
import { traceOf } from './trace.ts';

const MOST_CAUSES = 5;

export type Rows = readonly (readonly [name: string, ...values: unknown[]])[];

export interface DebugPage {
  /** The kind of trouble, above the headline. */
  readonly kind: string;
  readonly message: string;
  /** What was going on. */
  readonly during?: string;
  /** Something to do next, and no fault. */
  readonly isNotice?: boolean;
  readonly html: string;
}

/** The frame of every page that only development shows. It needs no script, file or view of the app's. */
export function debugPage({ kind, message, during, isNotice, html }: DebugPage, nonceAttribute = ''): string {
  const [headline, ...more] = scrubText(message).split('\n');
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${escapeHtml(`${kind}: ${headline}`)}</title>
<style${nonceAttribute}>${DEBUG_STYLE}</style>
</head>
<body${isNotice ? ' class="notice"' : ''}>
<header><div>
<p><b>${escapeHtml(kind)}</b>${during ? ` ${escapeHtml(during)}` : ''}</p>
<h1>${escapeHtml(headline)}</h1>
${more.length > 0 ? `<p class="more">${escapeHtml(more.join('\n').trim())}</p>` : ''}
</div></header>
<main>
${html}
<footer>Fastr shows this page in development only.</footer>
</main>
</body>
</html>
`;
}

/** The page for whatever was thrown: its source lines, its causes, and then `after`. */
export function failurePage(
  error: unknown,
  root: string,
  during: string,
  after = '',
  nonceAttribute = '',
): string {
  if (!(error instanceof Error)) {
    return debugPage(
      {
        kind: 'Not an Error',
        message: `${describe(error)} was thrown.`,
        during,
        html: after,
      },
      nonceAttribute,
    );
  }
  const causes = causesOf(error).map((cause) =>
    cause instanceof Error
      ? `<h2>Caused by ${escapeHtml(scrubText(`${cause.name}: ${cause.message}`))}</h2>${traceOf(cause, root)}`
      : `<h2>Caused by ${escapeHtml(describe(cause))}</h2>`,
  );
  const { code } = error as NodeJS.ErrnoException;
  const kind = typeof code === 'string' && /^(Fastr)?Error$/.test(error.name) ? code : error.name;
  const html = traceOf(error, root) + causes.join('') + after;
  return debugPage({ kind, message: String(error.message) || '(no message)', during, html }, nonceAttribute);
}

/** A heading and a table, or nothing when there are no rows. */
export function sectionOf(title: string, rows: Rows): string {
  if (rows.length === 0) return '';
  const cell = (value: unknown): string =>
    `<td>${escapeHtml(typeof value === 'object' ? JSON.stringify(value, null, 2) : value)}</td>`;
  const body = rows.map(
    ([name, ...values]) => `<tr><th scope="row">${escapeHtml(name)}</th>${values.map(cell).join('')}</tr>`,
  );
  return `<h2>${escapeHtml(title)}</h2><div class="card"><table>${body.join('')}</table></div>`;
}

function causesOf(error: Error): unknown[] {
  const causes = new Set<unknown>([error]);
  for (const one of causes) {
    if (!(one instanceof Error) || causes.size > MOST_CAUSES) continue;
    if (one.cause !== undefined) causes.add(one.cause);
    if (one instanceof AggregateError) for (const part of one.errors) causes.add(part);
  }
  return [...causes].slice(1, MOST_CAUSES + 1);
}
