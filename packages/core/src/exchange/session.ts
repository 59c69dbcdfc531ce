import { type Duration, isObject, toMilliseconds } from '#common';
import { type Cookies, formatCookie } from '../http/cookies.ts';
import type { Sealer } from '../support/sealer.ts';
import { readOnly, tooLate } from './too-late.ts';

/**
 * What an app keeps in its session.
 *
 * @example
 * declare module 'fastr' {
 *   interface Session { userId?: number }
 * }
 */
export interface Session {
  [key: string]: unknown;
}

export type Flash = Record<string, unknown>;

export interface SessionSettings {
  name: string;
  /** Counted from the last change. */
  maxAge: Duration;
  sameSite: 'lax' | 'strict' | 'none';
  domain: string | undefined;
}

/** The sealed value, format 1. Browsers store it, so a new format needs a new version. */
interface Stored {
  v: 1;
  session: Session;
  flash: Flash;
  /** In milliseconds since 1970. */
  expires: number;
}

const PURPOSE = 'fastr session';
const EMPTY = jsonOf({}, {}, 0);

/** One request's session and flash, which share a cookie. */
export class SessionCookie {
  readonly #settings: SessionSettings;
  readonly #sealer: Sealer;
  readonly #asLoaded: string;
  readonly #expires: number;
  /** The objects that came from the cookie. Any other in the session is the app's, and not ours to freeze. */
  readonly #loaded: object[];
  #session: Session;
  /** All that this request can read of the flash, and the part of it that the next one gets. */
  #flash: Flash;
  #keptKeys: Set<string>;
  #unread: Set<string>;
  #isClosed = false;

  constructor(cookies: Cookies, settings: SessionSettings, sealer: Sealer) {
    const json = sealer.jsonIn(cookies[settings.name] ?? '', PURPOSE);
    const stored = json === undefined ? undefined : (JSON.parse(json) as Stored);
    const isLive = isObject(stored) && stored.v === 1 && stored.expires > Date.now();
    this.#settings = settings;
    this.#sealer = sealer;
    this.#session = isLive ? stored.session : {};
    this.#flash = isLive ? stored.flash : {};
    this.#loaded = objectsIn(this.#session);
    this.#unread = new Set(Object.keys(this.#flash));
    this.#keptKeys = new Set();
    this.#asLoaded = isLive ? (json as string) : EMPTY;
    this.#expires = isLive ? stored.expires : 0;
  }

  get session(): Session {
    return this.#isClosed ? readOnly(this.#session, 'session') : this.#session;
  }

  /** The flash, to be read: what came with the request does not go on to the next. */
  readFlash(): Flash {
    this.#unread.clear();
    return this.#isClosed ? readOnly(this.#flash, 'flash') : this.#flash;
  }

  setFlash(key: string, value: unknown): void {
    if (this.#isClosed) throw tooLate('flash');
    this.#keptKeys.add(key);
    if (value === undefined) delete this.#flash[key];
    else this.#flash[key] = value;
  }

  reset(): void {
    if (this.#isClosed) throw tooLate('session');
    for (const key of Object.keys(this.#session)) delete this.#session[key];
    for (const key of Object.keys(this.#flash)) delete this.#flash[key];
  }

  /** Refuses changes from now on, also through a reference that was taken earlier. */
  close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    for (const object of this.#loaded) Object.freeze(object);
  }

  /** The Set-Cookie header, if anything has changed. */
  header(isSecure: boolean): string | undefined {
    const entries = Object.entries(this.#flash);
    const flash = Object.fromEntries(
      entries.filter(([key]) => this.#unread.has(key) || this.#keptKeys.has(key)),
    );
    if (jsonOf(this.#session, flash, this.#expires) === this.#asLoaded) return undefined;

    const { name, maxAge, sameSite, domain } = this.#settings;
    if (jsonOf(this.#session, flash, 0) === EMPTY)
      return formatCookie(name, '', { maxAge: '0s', sameSite, domain }, isSecure);
    const expires = Date.now() + toMilliseconds(maxAge, 'session.maxAge');
    const stored: Stored = { v: 1, session: this.#session, flash, expires };
    return formatCookie(name, this.#sealer.seal(stored, PURPOSE), { maxAge, sameSite, domain }, isSecure);
  }
}

function jsonOf(session: Session, flash: Flash, expires: number): string {
  return JSON.stringify({ v: 1, session, flash, expires } satisfies Stored);
}

function objectsIn(value: object, found: object[] = []): object[] {
  found.push(value);
  for (const member of Object.values(value))
    if (typeof member === 'object' && member !== null) objectsIn(member, found);
  return found;
}

/** The flash as apps see it. Views are always handed one, so it opens the cookie only when it is touched. */
export function flashOf(open: () => SessionCookie): Flash {
  const write = (key: string | symbol, value: unknown): boolean => {
    open().setFlash(String(key), value);
    return true;
  };
  return new Proxy<Flash>(
    {},
    {
      get: (_, key) => Reflect.get(open().readFlash(), key),
      has: (_, key) => key in open().readFlash(),
      ownKeys: () => Reflect.ownKeys(open().readFlash()),
      getOwnPropertyDescriptor: (_, key) => Reflect.getOwnPropertyDescriptor(open().readFlash(), key),
      set: (_, key, value) => write(key, value),
      deleteProperty: (_, key) => write(key, undefined),
    },
  );
}
