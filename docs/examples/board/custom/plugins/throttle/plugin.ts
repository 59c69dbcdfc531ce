import { HttpError, type Plugin } from 'fastr';

const GUARDED = /^\/(users|login|api\/login)\/?$/;
const TRIES_A_MINUTE = 10;

const tries = new Map<string, number>();
let timer: NodeJS.Timeout;

/** Limits by client address the requests that hash a password. Each process counts for itself. */
export const ThrottlePlugin: Plugin = {
  afterBoot() {
    timer = setInterval(() => tries.clear(), 60_000);
  },

  beforeDispatch(_app, { method, path, ip }) {
    if (method !== 'POST' || !GUARDED.test(path)) return;
    const count = (tries.get(ip) ?? 0) + 1;
    tries.set(ip, count);
    if (count > TRIES_A_MINUTE) throw new HttpError(429, 'Too many tries. Wait a minute.');
  },

  beforeShutdown() {
    clearInterval(timer);
  },
};
