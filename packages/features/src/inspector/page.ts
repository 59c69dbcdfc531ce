import { type App, type HttpRequest, nonceAttribute } from 'fastr';
import { clockTime, Html, html } from './html.ts';
import { requestsTab } from './requests-tab.ts';
import { STYLE } from './style.ts';
import { Tabs } from './tab.ts';
import type { Trace } from './trace.ts';

export const PATH = '/_fastr';

export interface OpenStream {
  readonly kind: string;
  /** There once its headers have left. */
  trace: Trace | undefined;
}

interface State {
  readonly traces: readonly Trace[];
  readonly streams: readonly OpenStream[];
}

interface Tab {
  readonly name: string;
  readonly count?: number;
  draw(): Html | Promise<Html>;
}

export async function inspectorPage(
  app: App,
  request: HttpRequest,
  { traces, streams }: State,
): Promise<string> {
  const { routes } = app;
  const { query } = request;
  const requests = { name: 'Requests', count: traces.length, draw: () => requestsTab(traces, query.request) };
  const tabs: Tab[] = [
    requests,
    { name: 'Routes', count: routes.length, draw: () => routesTab(routes) },
    { name: 'Streams', count: streams.length, draw: () => streamsTab(streams) },
    ...Tabs.get(app).map((tab) => ({
      name: tab.name,
      async draw() {
        const drawn = await tab.render(app, request, html);
        return typeof drawn === 'string' ? new Html(drawn) : drawn;
      },
    })),
  ];
  const current = tabs.find(({ name }) => name.toLowerCase() === query.tab) ?? requests;
  const links = tabs.map(
    (tab) =>
      html`<a href="?tab=${encodeURIComponent(tab.name.toLowerCase())}" aria-current="${tab === current && 'page'}">${tab.name}${tab.count !== undefined && html` <span>${tab.count}</span>`}</a>`,
  );
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${current.name} · Fastr inspector</title>
<style${new Html(nonceAttribute())}>${STYLE}</style>
</head>
<body>
<header><h1>Fastr <span>inspector</span></h1><nav>${links}</nav><a href="/">Back to the app</a></header>
<main>${await current.draw()}</main>
</body>
</html>
`.text;
}

function routesTab(routes: App['routes']): Html {
  const rows = routes.map(({ methods, path, to }) => {
    const canVisit = !/[:*]/.test(path) && (methods.includes('GET') || methods.includes('ALL'));
    return [methods.join(' '), canVisit ? html`<a href="${path}">${path}</a>` : path, to];
  });
  return tableOf(['Method', 'Path', 'Leads to'], rows, 'No routes yet. They go in app/config/routes.ts.');
}

function streamsTab(streams: readonly OpenStream[]): Html {
  const rows = streams.flatMap(({ kind, trace }) =>
    trace
      ? [[kind, html`<a href="?request=${trace.id}">${trace.path}</a>`, trace.action, clockTime(trace.at)]]
      : [],
  );
  return tableOf(['Transport', 'Path', 'Action', 'Open since'], rows, 'No stream is open.');
}

function tableOf(headings: string[], rows: unknown[][], whenEmpty: string): Html {
  if (rows.length === 0) return html`<p class="card empty">${whenEmpty}</p>`;
  return html`<div class="card"><table>
<thead><tr>${headings.map((heading) => html`<th>${heading}</th>`)}</tr></thead>
<tbody>${rows.map((cells) => html`<tr>${cells.map((cell) => html`<td>${cell}</td>`)}</tr>`)}</tbody>
</table></div>`;
}
