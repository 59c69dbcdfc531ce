import { badValue, checkOptions, describe, FastrError, stringify, suggest } from '#common';
import type { Exchange } from '../exchange/exchange.ts';
import { ViewScope } from '../handler/view-scope.ts';
import { HTML, JSON_TYPE, TEXT } from '../http/media-types.ts';
import { addHeaders, type Reply, type ReplyHeaders } from '../reply/reply.ts';
import { type DownloadOption, downloadOf } from './download.ts';

export interface RenderOptions extends DownloadOption {
  status?: number;
  headers?: Readonly<ReplyHeaders>;
}

export interface TemplateOptions extends RenderOptions {
  /** Seen by the view and its layout by name, and as `vars`. */
  vars?: object;
  /** Default: `layouts/application`, where there is one. */
  layout?: string | false;
}

const KINDS = ['text', 'html', 'json', 'template', 'partial'];

export function renderData(
  exchange: Exchange,
  kind: unknown,
  value: unknown,
  options?: RenderOptions,
): Reply {
  if (options !== undefined) checkOptions('render', options, ['status', 'headers', 'download']);
  if (kind === 'json') {
    if (value instanceof Promise) throw badValue("What render('json') takes", value, 'await before it');
    return replyOf(exchange, JSON_TYPE, stringify(value) ?? 'null', options);
  }
  if (kind !== 'text' && kind !== 'html') {
    const fix = suggest(
      String(kind),
      KINDS,
      `Start with one of ${KINDS.join(', ')}: render('template', name).`,
    );
    throw new FastrError('FASTR_BAD_VALUE', `render cannot render ${describe(kind)}.`, fix);
  }
  if (typeof value !== 'string' && typeof value !== 'number') {
    throw badValue(`What render('${kind}') takes`, value, "a string, or render('json', value)");
  }
  return replyOf(exchange, kind === 'text' ? TEXT : HTML, String(value), options);
}

export function renderTemplate(
  exchange: Exchange,
  fields: object,
  name: string,
  options?: TemplateOptions,
): Reply {
  if (options !== undefined)
    checkOptions('render', options, ['vars', 'layout', 'status', 'headers', 'download']);
  const view = exchange.runtime.loaded.views.get(name);
  const page = ViewScope.of(exchange, fields).page(view, options?.vars, options?.layout);
  return replyOf(exchange, view.contentType, page, options);
}

function replyOf(exchange: Exchange, type: string, body: string, options: RenderOptions | undefined): Reply {
  const saved = options?.download === undefined ? undefined : downloadOf(options.download);
  // Plain text says nothing of its format, and a name such as sales.csv does.
  const implied = (type === TEXT && saved?.type) || type;
  const headers: ReplyHeaders = { 'content-type': exchange.pending?.values['content-type'] ?? implied };
  if (saved) headers['content-disposition'] = saved.disposition;
  return [options?.status ?? 200, options?.headers ? addHeaders(headers, options.headers) : headers, body];
}
