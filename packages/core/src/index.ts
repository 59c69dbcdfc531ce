export {
  addVary,
  badOption,
  badValue,
  checkOptions,
  type Duration,
  escapeHtml,
  FastrError,
  missingPackages,
  Semaphore,
  toCount,
  toMilliseconds,
  withDeadline,
} from '#common';
export { filterSecrets } from '#log';
export { Action } from './action/action.ts';
export { createApp } from './app/boot.ts';
export { settings } from './app/config.ts';
export type {
  App,
  Config,
  GeneratorPlan,
  Helpers,
  Plugin,
  PluginCommand,
  PluginGenerator,
} from './app/types.ts';
export { Upload } from './body/upload.ts';
export type { ChannelBackend, ChannelHistory, ChannelMessage, ChannelPosition } from './channels/backend.ts';
export { broadcast } from './channels/broadcast.ts';
export { Controller } from './controller/controller.ts';
export type { DeferredResponse } from './controller/deferred-response.ts';
export { assertWritable } from './exchange/read-only.ts';
export { addLogFields, type ErrorContext, log } from './exchange/runtime.ts';
export { currentApp, type Service, service } from './exchange/service.ts';
export type { Session } from './exchange/session.ts';
export { task } from './exchange/task.ts';
export { cspNonce, nonceAttribute } from './handler/csp-nonce.ts';
export type { Members } from './handler/handler.ts';
export { renderView, seal, unseal, urlFor } from './handler/helpers.ts';
export { ValidationError } from './handler/validate.ts';
export { isCrossOrigin } from './http/origins.ts';
export type { HttpRequest } from './http/request.ts';
export type { OpenReply, Reply } from './reply/reply.ts';
export { draw, type RouteBuilder } from './routing/draw.ts';
export type { RouteInfo } from './routing/route.ts';
export { HttpError } from './support/http-error.ts';
