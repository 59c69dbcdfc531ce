import { type App, FastrError, nonceAttribute } from 'fastr';
import { Html, html } from '../inspector/index.ts';
import { type ApiDocument, type Content, describeApi, type Operation } from './document.ts';
import type { NamedSchemas } from './json-schema.ts';
import type { OpenApiOptions } from './plugin.ts';
import { type Row, rowsOf, typeOf } from './schema-rows.ts';

const TONES: Record<string, string> = {
  get: 'read',
  post: 'good',
  put: 'warn',
  patch: 'warn',
  delete: 'bad',
};

const STYLE = new Html(`
.api { max-width: 60rem; margin: auto; } .api > p { margin: .3rem 0 0; white-space: pre-line; }
.api h3 { margin: 1.5rem 0 .5rem; } .api h4 { margin: 1.1rem 0 .35rem; font-size: .8125rem; }
.api details + details { border-top: 1px solid var(--line); }
.api summary { display: flex; flex-wrap: wrap; gap: .1rem .75rem; align-items: baseline; padding: .6rem 1rem; }
.api summary:hover, .api [open] > summary { background: color-mix(in srgb, var(--accent) 6%, transparent); }
.api summary .status { width: 4rem; text-align: center; } .api .read { color: var(--accent); }
.api summary > span { flex: 1 1 12rem; color: var(--muted); }
.api details > div { padding: 0 1rem 1rem; } .api details > div > p { margin: .75rem 0 0; white-space: pre-line; }
.api .field { display: grid; grid-template-columns: 14rem minmax(0, 1fr); gap: 0 1rem; align-items: baseline; padding: .3rem 0; border-top: 1px solid var(--line); }
.api .field small { margin-left: .35rem; }
@media (width < 36rem) { .api .field { grid-template-columns: 42% minmax(0, 1fr); gap: 0 .5rem; } }`);

/** The description as a page for people. */
export function apiTab(app: App, options: OpenApiOptions): Html {
  let document: ApiDocument;
  try {
    document = describeApi(app, options);
  } catch (error) {
    if (!(error instanceof FastrError)) throw error;
    return html`<aside class="card"><h3 class="warn">The API cannot be described</h3><p>${error.message}</p></aside>`;
  }
  const { info, paths, components } = document;
  const named = new Map(Object.entries(components.schemas));
  const byTag = new Map<string, Html[]>();
  for (const [path, methods] of Object.entries(paths)) {
    for (const [method, operation] of Object.entries(methods)) {
      // `edit` may have added a path's summary or parameters.
      if (!operation.responses) continue;
      const tag = operation.tags?.[0] ?? 'Other';
      byTag.set(tag, [...(byTag.get(tag) ?? []), operationView(method, path, operation, named)]);
    }
  }
  const groups = Array.from(byTag, ([tag, views]) => html`<h3>${tag}</h3><div class="card">${views}</div>`);
  const empty = html`<h3>Operations</h3><p class="card empty">No action is described yet. In a controller, write
<code>static { operation(this, 'index', { returns: { 200: schema } }); }</code></p>`;
  return html`<style${new Html(nonceAttribute())}>${STYLE}</style>
<section class="api"><h2>${info.title} <small>version ${info.version}</small></h2>
${info.description && html`<p>${info.description}</p>`}
<p><small><code>fastr openapi</code> prints this as OpenAPI 3.1${options.path && html`, and <a href="${options.path}">${options.path}</a> serves it`}.</small></p>
${groups.length > 0 ? groups : empty}</section>`;
}

function operationView(method: string, path: string, operation: Operation, named: NamedSchemas): Html {
  const { operationId, summary, description, deprecated, security, parameters = [], requestBody } = operation;
  const inputs = [...new Set(parameters.map((one) => one.in))].map((place) => {
    const own = parameters.filter((one) => one.in === place);
    const properties = Object.fromEntries(own.map(({ name, schema }) => [name, schema ?? {}]));
    const required = own.filter((one) => one.required).map(({ name }) => name);
    return html`<h4>In the ${place}</h4>${rowsOf({ properties, required }, named).map(rowView)}`;
  });
  // Errors mostly share one body, which is shown once.
  const replies = new Map<string, { labels: Html[]; content: Content | undefined }>();
  for (const [status, { description: title, content }] of Object.entries(operation.responses)) {
    const isError = !/^[123]/.test(status);
    const key = isError ? `error ${JSON.stringify(content)}` : status;
    const label = html`${status !== 'default' && html`<b class="status ${isError ? 'bad' : 'good'}">${status}</b> `}${title}`;
    replies.set(key, { labels: [...(replies.get(key)?.labels ?? []), label], content });
  }
  const replyViews = Array.from(replies.values(), ({ labels, content }) =>
    contentView(html`${labels.map((label, index) => html`${index > 0 && ' · '}${label}`)}`, content, named),
  );
  return html`<details id="${operationId}"><summary><b class="status ${TONES[method]}">${method.toUpperCase()}</b>
<code>${path}</code><span>${summary}</span>${deprecated && html`<small class="warn">deprecated</small>`}${Boolean(security?.length) && html`<small>needs a token</small>`}</summary>
<div>${description && html`<p>${description}</p>`}${inputs}${requestBody && contentView(html`Body`, requestBody.content, named)}${replyViews}
<p><small>Generated clients call it <code>${operationId}</code>.</small></p></div></details>`;
}

function contentView(heading: Html, content: Content | undefined, named: NamedSchemas): Html {
  if (!content) return html`<h4>${heading}</h4>`;
  const views = Object.entries(content).map(([type, { schema }]) => {
    const shape = schema && typeOf(schema);
    return html`<h4>${heading} <small>· ${type}${shape !== 'object' && shape && ` · ${shape}`}</small></h4>${schema && rowsOf(schema, named).map(rowView)}`;
  });
  return html`${views}`;
}

function rowView({ name, type, required, notes }: Row): Html {
  const steps = name.split(/(?=\.)/).map((step) => html`${step}<wbr>`);
  return html`<div class="field"><code>${steps}${!required && html`<small>optional</small>`}</code><span><code class="read">${type}</code>${notes && html` <small>${notes}</small>`}</span></div>`;
}
