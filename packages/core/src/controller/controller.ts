import { badValue, checkOptions, isObject, snakeCase } from '#common';
import type { Flash } from '../exchange/session.ts';
import type { Callback, ClassOf } from '../handler/callbacks.ts';
import { exchangeOf, Handler } from '../handler/handler.ts';
import { type PartialOptions, ViewScope } from '../handler/view-scope.ts';
import { type CookieOptions, formatCookie } from '../http/cookies.ts';
import { locationFor } from '../reply/redirect.ts';
import { addHeaders, type OpenReply, type Reply, type ReplyHeaders } from '../reply/reply.ts';
import { type DeferredResponse, deferredBody } from './deferred-response.ts';
import { type DownloadOption, downloadOf } from './download.ts';
import { declareFilters, declareRescue, type FilterOptions } from './filters.ts';
import { type Answer, LateReply } from './late-reply.ts';
import { type RenderOptions, renderData, renderTemplate, type TemplateOptions } from './render.ts';
import { type SendFileOptions, sendFile } from './send-file.ts';

type WithOptions<T> = T[] | [...T[], FilterOptions];

export const CONTINUE: unique symbol = Symbol('filterContinue');

/** For the filter chain: whether the controller has made a reply since this was last asked. */
export let takeMadeReply: (controller: Controller) => boolean;

/**
 * One instance answers one request, with the reply that its action returns.
 *
 * @example
 * export default class HomeController extends Controller {
 *   index() {
 *     return this.render('text', 'Hello, world!');
 *   }
 * }
 */
export abstract class Controller extends Handler {
  static {
    takeMadeReply = (controller) => {
      const madeReply = controller.#madeReply;
      controller.#madeReply = false;
      return madeReply;
    };
  }

  #madeReply = false;
  #lateReply: LateReply | undefined;

  /** A before filter goes on by returning nothing, and halts by returning a reply. */
  static beforeFilter<T extends Controller>(this: ClassOf<T>, ...filters: WithOptions<Callback<T>>): void {
    declareFilters(this, 'beforeFilter', filters);
  }

  /** An after filter gets the reply, and returns it, another, or nothing to keep it. */
  static afterFilter<T extends Controller>(
    this: ClassOf<T>,
    ...filters: WithOptions<Callback<T, [response: OpenReply]>>
  ): void {
    declareFilters(this, 'afterFilter', filters);
  }

  static skipFilter<T extends Controller>(
    this: ClassOf<T>,
    ...filters: WithOptions<Callback<T, [response: OpenReply]>>
  ): void {
    declareFilters(this, 'skipFilter', filters);
  }

  /** Answers errors of a class, from actions and filters, with what `handler` returns. */
  static rescueFrom<T extends Controller, E extends object>(
    this: ClassOf<T>,
    ErrorClass: ClassOf<E>,
    handler: Callback<T, [error: E]>,
  ): void {
    declareRescue(this, ErrorClass, handler);
  }

  /** Values that last until a later request reads them. */
  get flash(): Flash {
    return exchangeOf(this).flash;
  }

  resetSession(): void {
    exchangeOf(this).sessionCookie.reset();
  }

  setCookie(name: string, value: string, options: CookieOptions = {}): void {
    const exchange = exchangeOf(this);
    exchange.headers.addCookie(formatCookie(name, value, options, exchange.isSecure));
  }

  /** Give the `path` and `domain` that the cookie was set with. */
  deleteCookie(name: string, options: CookieOptions = {}): void {
    this.setCookie(name, '', { ...options, expires: new Date(0), maxAge: '0s' });
  }

  /** Renders the action's own view. */
  render(options?: TemplateOptions): Reply;
  render(kind: 'text' | 'html', text: string, options?: RenderOptions): Reply;
  render(kind: 'json', value: unknown, options?: RenderOptions): Reply;
  render(kind: 'template', name: string, options?: TemplateOptions): Reply;
  render(kind: 'partial', name: string, options?: PartialOptions): string;
  render(kind?: string | TemplateOptions, value?: unknown, options?: TemplateOptions): Reply | string {
    const exchange = exchangeOf(this);
    if (kind === 'partial') return ViewScope.of(exchange, this).partial(value as string, options);
    this.#madeReply = true;
    if (kind === 'template') return renderTemplate(exchange, this, value as string, options);
    if (kind !== undefined && !isObject(kind)) return renderData(exchange, kind, value, options);

    const asWritten = (exchange.match?.route.target.name ?? '').replace('#', '/');
    const name = exchange.runtime.loaded.views.find(asWritten) ? asWritten : snakeCase(asWritten);
    return renderTemplate(exchange, this, name, kind);
  }

  /** 302 after GET, else 303. Another origin needs `external: true`. */
  redirect(url: string | URL, options: { status?: number; external?: boolean } = {}): Reply {
    checkOptions('redirect', options, ['status', 'external']);
    const { request } = exchangeOf(this);
    const { status = request.method === 'GET' || request.method === 'HEAD' ? 302 : 303, external } = options;
    if (!(status >= 300 && status <= 308))
      throw badValue("A redirect's status", status, '301, 302, 303, 307 or 308');
    this.#madeReply = true;
    return [status, { location: locationFor(url, request, external === true) }, ''];
  }

  /** Sends a file, with ranges and validators. One that is missing or outside `root` is a 404. */
  sendFile(path: string, options: SendFileOptions): Promise<Reply> {
    this.#madeReply = true;
    return sendFile(exchangeOf(this), path, options);
  }

  filterContinue(): typeof CONTINUE {
    return CONTINUE;
  }

  /**
   * Promises the reply that `asyncResp` will give.
   *
   * @example
   * setTimeout(() => this.asyncResp(() => this.render('text', 'late')), 1000);
   * return this.renderAsync();
   */
  renderAsync(): Promise<Answer> {
    this.#madeReply = true;
    return this.#late().promise;
  }

  asyncResp(make: () => Answer | Promise<Answer>): void {
    this.#late().give(make);
  }

  /**
   * Sends the headers now, and the body as `produce` makes it.
   *
   * @example
   * return this.deferResponse(200, { 'Content-Type': 'text/plain' }, async (response) => {
   *   for (const line of lines) await response.sendData(line);
   *   response.succeed();
   * });
   */
  deferResponse(
    status: number,
    headers: Readonly<ReplyHeaders>,
    produce: (response: DeferredResponse) => unknown,
    options: DownloadOption = {},
  ): Reply {
    checkOptions('deferResponse', options, ['download']);
    const exchange = exchangeOf(this);
    this.#madeReply = true;
    if (options.download === undefined) return [status, headers, deferredBody(exchange, produce)];
    const { disposition, type } = downloadOf(options.download);
    const implied = {
      'content-disposition': disposition,
      'content-type': exchange.pending?.values['content-type'] ?? type,
    };
    return [status, addHeaders(addHeaders({}, implied), headers), deferredBody(exchange, produce)];
  }

  declare render_async: this['renderAsync'];
  declare async_resp: this['asyncResp'];
  declare defer_response: this['deferResponse'];

  #late(): LateReply {
    this.#lateReply ??= new LateReply(exchangeOf(this));
    return this.#lateReply;
  }
}

for (const name of ['renderAsync', 'asyncResp', 'deferResponse']) {
  const method = Object.getOwnPropertyDescriptor(Controller.prototype, name) as PropertyDescriptor;
  Object.defineProperty(Controller.prototype, snakeCase(name), method);
}
