// Each user's own, and shared by the pages, the API and the chat. Those of signing in are in auth/limits.ts.
import { rateLimit } from 'fastr/plugins';
import type ApplicationAction from '../app/actions/application_action.ts';
import type ApplicationController from '../app/controllers/application_controller.ts';

const by = ({ currentUser }: ApplicationController | ApplicationAction) => currentUser.id;

export const limitMessages = rateLimit({ name: 'messages', to: 30, within: '1m', by });
export const limitInvitations = rateLimit({ name: 'invitations', to: 20, within: '1h', by });
export const limitExports = rateLimit({ name: 'exports', to: 5, within: '1h', by });
