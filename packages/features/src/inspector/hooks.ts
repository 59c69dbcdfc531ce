import { Readable } from 'node:stream';
import {
  type App,
  HttpError,
  type HttpRequest,
  isCrossOrigin,
  type OpenReply,
  type Plugin,
  type Reply,
} from 'fastr';
import { LSpace, onSpan } from 'fastr/lspace';
import { inspectorPage, type OpenStream, PATH } from './page.ts';
import { Tabs } from './tab.ts';
import { type Trace, traceOf } from './trace.ts';

const MOST_REQUESTS = 100;
const HEADERS = {
  'content-type': 'text/html; charset=utf-8',
  'cache-control': 'no-store',
  'content-security-policy':
    "default-src 'self'; style-src 'unsafe-inline'; img-src 'self' data: https:; frame-ancestors 'none'",
};

export function inspectorHooks(): Plugin {
  const traces: Trace[] = [];
  const streams = new Map<string, OpenStream>();
  // Spans come from the whole process, which may hold other apps.
  const isOurs = LSpace.variable<boolean>(Symbol('inspected'));
  let stopListening: (() => void) | undefined;

  return {
    name: 'inspector',
    beforeBoot: (app) => app.provide(Tabs, []),
    afterBoot() {
      stopListening = onSpan((span) => {
        if (span.name !== 'request' || span.parent || !isOurs.get()) return;
        const trace = traceOf(String(LSpace.get('requestId')), span);
        const stream = streams.get(trace.id);
        if (stream) stream.trace = trace;
        // Files from public/ would bury the rest.
        const isFile = trace.action === undefined && (trace.status < 300 || trace.status === 304);
        if (!isFile && traces.unshift(trace) > MOST_REQUESTS) traces.pop();
      });
    },
    beforeDispatch(app, request) {
      const { method, path } = request;
      if (path.replace(/\/$/, '') !== PATH || app.config.env !== 'development') return;
      if (method === 'POST') return submit(app, request);
      if (method !== 'GET' && method !== 'HEAD') return;
      const page = inspectorPage(app, request, { traces, streams: [...streams.values()] });
      return page.then((body): Reply => [200, HEADERS, body]);
    },
    afterDispatch(_app, { id, path, raw: { req, res } }, reply) {
      isOurs.set(path !== '/favicon.ico');
      if (!(reply[2] instanceof Readable) || req.socket.destroyed) return;
      streams.set(id, { kind: kindOf(reply), trace: undefined });
      (reply[0] === 101 ? req.socket : res).once('close', () => streams.delete(id));
    },
    beforeShutdown: () => stopListening?.(),
  };
}

async function submit(app: App, request: HttpRequest): Promise<Reply> {
  // This comes before the routes' own check of the origin.
  if (isCrossOrigin(request)) throw new HttpError(403, "Only the inspector's own pages may post to it.");
  const name = String(request.query.tab);
  const tab = Tabs.get(app).find((one) => one.name.toLowerCase() === name);
  if (!tab?.submit) throw new HttpError(404, 'That tab has no form.');
  await tab.submit(app, request);
  return [303, { location: `${PATH}?tab=${encodeURIComponent(name)}` }, ''];
}

function kindOf([status, headers]: OpenReply): string {
  if (status === 101) return 'WebSocket';
  return String(headers['content-type']).startsWith('text/event-stream') ? 'SSE' : 'chunked';
}
