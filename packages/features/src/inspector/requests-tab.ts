import { clockTime, duration, type Html, html } from './html.ts';
import type { Query, Step, Trace } from './trace.ts';

const BUILT_IN_SPANS = ['action', 'view', 'sql', 'task'];

/** The recent requests, beside the chosen one or else the latest. */
export function requestsTab(traces: readonly Trace[], chosenId: unknown): Html {
  if (traces.length === 0) {
    return html`<p class="card empty">No requests yet. Visit <a href="/">the app</a>, and then reload this page.</p>`;
  }
  // A live page's handshake follows the page, which is the one of interest.
  const latest = traces.find(({ status }) => status !== 101) ?? traces[0];
  const chosen = chosenId === undefined ? latest : traces.find(({ id }) => id === chosenId);
  return html`<div class="split">
<section>${chosen ? detailOf(chosen) : html`<p class="card empty">That request is no longer kept.</p>`}</section>
<nav class="card list" aria-label="Recent requests">${traces.map((trace) => itemOf(trace, trace === chosen))}</nav>
</div>`;
}

function itemOf(trace: Trace, isChosen: boolean): Html {
  const { id, method, path, at, ms, queryCount, repeated } = trace;
  return html`<a href="?request=${id}" aria-current="${isChosen}">
${statusOf(trace)}<code>${method} ${path}</code><small>${duration(ms)}</small>
<small class="under">${clockTime(at)}${queryCount > 0 && ` · ${queriesOf(queryCount)}`}${repeated.length > 0 && html` · <b class="warn">repeated</b>`}</small>
</a>`;
}

function detailOf(trace: Trace): Html {
  const { method, path, action, id, at, ms, steps, stepsLeftOut, queryCount, queryMs, repeated } = trace;
  const facts = [
    ['Action', action ?? 'none'],
    ['Until headers', duration(ms)],
    ['SQL', queryCount === 0 ? 'none' : `${queriesOf(queryCount)}, ${duration(queryMs)}`],
    ['At', clockTime(at)],
  ];
  return html`<h2>${statusOf(trace)} <code>${method} ${path}</code></h2>
<dl>${facts.map(([name, value]) => html`<div><dt>${name}</dt><dd>${value}</dd></div>`)}</dl>
${repeated.length > 0 && repeatsOf(repeated)}
${steps.length > 0 && html`<div class="card">${steps.map((step) => rowOf(step, trace))}</div>`}
<p><small>${stepsLeftOut > 0 && `${stepsLeftOut} more spans are left out. `}Request ${id}</small></p>`;
}

function repeatsOf(repeated: readonly Query[]): Html {
  const items = repeated.map(
    ({ sql, count, ms }) =>
      html`<p><b class="warn">${count} times</b> <small>${duration(ms)} in all</small><br><code>${sql}</code></p>`,
  );
  return html`<aside class="card"><h3>The same query ran more than once</h3>${items}
<p><small>If it runs once for each row, <code>include()</code> loads the association for all rows in one query.</small></p></aside>`;
}

function rowOf({ name, detail, depth, offset, ms, error }: Step, trace: Trace): Html {
  const percent = (part: number): string => `${((100 * part) / trace.ms).toFixed(2)}%`;
  const isRepeated = name === 'sql' && trace.repeated.some(({ sql }) => sql === detail);
  return html`<div class="step ${BUILT_IN_SPANS.includes(name) && name}">
<div style="padding-left: ${depth}rem"><b>${name}</b> <code class="${isRepeated && 'warn'}">${detail}</code>${error && html`<code class="bad">${error}</code>`}</div>
<div class="track"><i style="left: ${percent(offset)}; width: ${percent(ms ?? trace.ms - offset)}"></i></div>
<small>${ms === undefined ? 'running' : duration(ms)}</small>
</div>`;
}

function statusOf({ status }: Trace): Html {
  return html`<b class="status ${status >= 500 ? 'bad' : status >= 400 ? 'warn' : 'good'}">${status}</b>`;
}

function queriesOf(count: number): string {
  return count === 1 ? '1 query' : `${count} queries`;
}
