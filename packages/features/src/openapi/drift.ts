// Holds each request and reply of a described action to its line. Production never loads this.
import { Readable } from 'node:stream';
import {
  type App,
  FastrError,
  HttpError,
  type HttpRequest,
  type OpenReply,
  type Plugin,
  type RouteInfo,
} from 'fastr';
import { describeApi, listsSuccess, PROBLEM_TYPE, takesBody, variablesOf } from './document.ts';
import { type OperationOptions, operationOf, type Schema } from './operation.ts';
import type { OpenApiOptions } from './plugin.ts';

interface Call {
  readonly route: RouteInfo;
  readonly line: OperationOptions;
  /** What the line has against the request. */
  readonly refusal: string | undefined;
}

const MOST_FAULTS = 5;
// What `sendFile` and `etag()` answer to a range or a condition, in place of the reply that is described.
const CONDITIONAL = [206, 304, 412, 416];

export function driftChecks(options: OpenApiOptions): Plugin {
  const calls = new WeakMap<HttpRequest, Call>();

  return {
    name: 'openapi',
    afterBoot(app) {
      try {
        describeApi(app, options);
      } catch (error) {
        if (app.config.env === 'test' || !(error instanceof FastrError)) throw error;
        app.log.warn(error.message, { code: error.code });
      }
    },
    beforeAction(_app, { request, params }, route) {
      const line = operationOf(route.handler, route.action);
      if (!line) return;
      // Now, since the action may change what a schema finds: a name that was free, or an upload's file.
      return refusalOf(line, route, request, params).then((refusal) => {
        calls.set(request, { route, line, refusal });
      });
    },
    afterDispatch(app, request, reply) {
      const call = calls.get(request);
      return call && checkReply(app, options, call, request, reply);
    },
  };
}

async function refusalOf(
  line: OperationOptions,
  route: RouteInfo,
  request: HttpRequest,
  params: Record<string, unknown>,
): Promise<string | undefined> {
  const { authorization, cookie } = request.headers;
  if (line.bearer && !authorization && !cookie) return 'with no token, and its operation has bearer: true';
  const inputs = {
    params: Object.fromEntries(variablesOf(route.path).map((name) => [name, params[name]])),
    query: request.query,
    ...(takesBody(request.method) && { body: request.body }),
  };
  for (const [part, input] of Object.entries(inputs)) {
    const schema = line[part as keyof typeof inputs];
    // A schema that throws before the filters have run, as one that asks for the user may, gives no verdict.
    const faults = schema ? await faultsOf(schema, input, false).catch(() => []) : [];
    if (faults.length > 0) return `that its operation refuses (${part}: ${listOf(faults)})`;
  }
  return undefined;
}

async function checkReply(
  app: App,
  options: OpenApiOptions,
  { route, line, refusal }: Call,
  request: HttpRequest,
  reply: OpenReply,
): Promise<void> {
  const [status, headers, body] = reply;
  const report = (problem: string): void => {
    const fix = `Change the action, or its operation(this, '${route.action}', …).`;
    const cause = new FastrError('FASTR_API_DRIFT', `${route.to} answered ${status} ${problem}.`, fix);
    // Exposed, so that a failed test shows it.
    if (app.config.env === 'test') throw new HttpError(500, cause.message, { cause });
    app.log.warn(cause.message, { code: cause.code });
  };
  // A browser is sent to the login page or shown an error page, which are no part of the API.
  const isForBrowser = status >= 300 && request.accepts('json', 'html') === 'html';
  if (status >= 500 || CONDITIONAL.includes(status) || isForBrowser) return;
  if (status < 300 && refusal) report(`to a request ${refusal}`);

  const type =
    String(headers['content-type'] ?? '')
      .split(';', 1)[0]
      ?.trim()
      .toLowerCase() ?? '';
  const isJson = /[/+]json$/.test(type);
  let expected = line.returns?.[status];
  if (status >= 400) {
    if (!options.error && type === PROBLEM_TYPE) return;
    if (expected === undefined && !options.error && app.config.formatError && isJson) return;
    if (isJson && typeof expected !== 'object') expected = options.error ?? expected;
  }
  const given = type ? `with ${type}` : 'with no Content-Type';
  if (expected === undefined) {
    if (status >= 300 || listsSuccess(line)) report(`${given}, and its operation returns no ${status}`);
  } else if (expected === null) {
    if (!(body instanceof Readable) && body.length > 0) report('with a body, and its operation returns none');
  } else if (typeof expected === 'string') {
    if (!isOfType(type, expected)) report(`${given}, and its operation returns ${expected}`);
  } else if (!isJson) {
    report(`${given}, and its operation returns JSON`);
  } else if (!headers['content-encoding']) {
    const schema = expected;
    const check = async (bytes: string | Uint8Array): Promise<void> => {
      const faults = await faultsOfJson(schema, Buffer.from(bytes).toString());
      if (faults.length > 0) report(`with a body that its operation does not allow (${listOf(faults)})`);
    };
    if (body instanceof Readable) reply[2] = Readable.from(checkedAtEnd(body, check), { objectMode: false });
    else await check(body);
  }
}

/** A stream may wait for its headers to leave, so it is passed on as it comes, and a fault breaks it at its end. */
async function* checkedAtEnd(
  body: Readable,
  check: (bytes: Buffer) => Promise<void>,
): AsyncGenerator<Buffer> {
  const chunks: Buffer[] = [];
  for await (const chunk of body) {
    // One behind, or a client that was told the length would have it all before the fault.
    const previous = chunks.at(-1);
    if (previous) yield previous;
    chunks.push(Buffer.from(chunk));
  }
  await check(Buffer.concat(chunks));
  yield* chunks.slice(-1);
}

function isOfType(type: string, expected: string): boolean {
  const wanted = expected.toLowerCase();
  return type === wanted || wanted === '*/*' || wanted === type.replace(/\/.*/, '/*');
}

async function faultsOfJson(schema: Schema, text: string): Promise<string[]> {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return ['it is not JSON'];
  }
  return faultsOf(schema, value, true);
}

async function faultsOf(schema: Schema, value: unknown, isExact: boolean): Promise<string[]> {
  const outcome = await schema['~standard'].validate(value);
  if (!outcome.issues) {
    return isExact ? droppedKeys(value, outcome.value, []).map((key) => `${key}: not in the schema`) : [];
  }
  return outcome.issues.map(({ message, path = [] }) => {
    const name = Array.from(path, (step) => String(typeof step === 'object' ? step.key : step)).join('.');
    return name ? `${name}: ${message}` : message;
  });
}

/** Schemas drop the keys that they do not know, and a reply must not have one: it may be a new column's secret. */
function droppedKeys(given: unknown, kept: unknown, path: string[]): string[] {
  if (!isData(given) || !isData(kept) || Array.isArray(given) !== Array.isArray(kept)) return [];
  return Object.entries(given).flatMap(([key, value]) =>
    Object.hasOwn(kept, key) ? droppedKeys(value, kept[key], [...path, key]) : [...path, key].join('.'),
  );
}

function isData(value: unknown): value is Record<string, unknown> {
  return Array.isArray(value) || Object.prototype.toString.call(value) === '[object Object]';
}

function listOf(faults: string[]): string {
  const more = faults.length - MOST_FAULTS;
  return faults.slice(0, MOST_FAULTS).join('; ') + (more > 0 ? `; and ${more} more` : '');
}
