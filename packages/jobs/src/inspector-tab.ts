import type { inspectorTab } from 'fastr/plugins';
import { headlinesOf } from './error-text.ts';
import { countJobs, type Listed, listJobs, STATES } from './overview.ts';
import { currentQueue } from './queue.ts';
import { discard, retry } from './rows.ts';

const MOST_LISTED = 100;
const LONGEST_WAIT_S = 3600;

export const jobsTab: Parameters<typeof inspectorTab>[0] = {
  name: 'Jobs',

  async render(_app, { query }, html) {
    const { definitions } = currentQueue('The inspector');
    const [counts, listed] = [await countJobs(), await listJobs('all', MOST_LISTED)];
    if (listed.length === 0)
      return html`<p class="card empty">No job is waiting, running or failed. Those that are done are not kept.</p>`;

    const button = (verb: string, label: string, id: string): unknown =>
      html`<form method="post" action="?tab=jobs&amp;${verb}=${id}"><button>${label}</button></form>`;
    const countRows = counts.map(
      (
        row,
      ) => html`<tr><td class="brief">${row.name}${!definitions.has(row.name) && html` <b class="warn">no file in app/jobs has this name</b>`}</td>
${STATES.map((state) => html`<td>${row[state]}</td>`)}</tr>`,
    );
    const items = listed.map(
      (row) => html`<article><div><code><b>${row.name}</b> ${row.argument}</code>
${row.error !== null && html`<details><summary class="bad"><code>${headlinesOf(row.error).map((line, at) => html`${at > 0 && html`<br>`}${line}`)}</code></summary><pre>${row.error}</pre></details>`}
<p><small><span class="${row.state === 'failed' && 'bad'}">${stateOf(row)}</span> · ${row.attempts} ${row.attempts === 1 ? 'attempt' : 'attempts'} · ${row.id}</small></p></div>
${row.state !== 'running' && [button('retry', row.state === 'failed' ? 'Retry' : 'Run now', row.id), button('discard', 'Discard', row.id)]}</article>`,
    );
    // The inspector's pages may run no script, and a reload closes an open error, so it can be paused.
    const seconds = secondsToChange(listed.filter(({ name }) => definitions.has(name)));
    const following =
      query.paused === undefined
        ? html`<meta http-equiv="refresh" content="${Math.min(seconds, LONGEST_WAIT_S)}"><p><small>This page reloads when a job may have changed. <a href="?tab=jobs&amp;paused">Pause</a></small></p>`
        : html`<p><small>Paused. <a href="?tab=jobs">Resume</a></small></p>`;
    return html`<div class="card"><table><thead><tr><th>Job</th>${STATES.map((state) => html`<th>${state}</th>`)}</tr></thead><tbody>${countRows}</tbody></table></div>
<section class="card" aria-label="The latest jobs">${items}</section>${seconds < Infinity && following}`;
  },

  async submit(_app, { query }) {
    if (typeof query.retry === 'string') await retry(query.retry);
    if (typeof query.discard === 'string') await discard(query.discard);
  },
};

/** Infinity if all have failed. */
function secondsToChange(listed: readonly Listed[]): number {
  const waits = listed.map(({ state, runAt }) =>
    state === 'running' ? 0 : Number(runAt ?? Infinity) - Date.now(),
  );
  return Math.max(1, Math.ceil(Math.min(...waits) / 1000));
}

function stateOf({ state, runAt }: Listed): string {
  if (state !== 'waiting') return state;
  return Number(runAt) <= Date.now() ? 'due' : `at ${new Date(Number(runAt)).toLocaleString('sv')}`;
}
