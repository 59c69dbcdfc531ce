import { checkHeader, type HeaderValue, type OpenReply, type ReplyHeaders } from '../reply/reply.ts';
import { tooLate } from './too-late.ts';

const nameOf = (key: string | symbol): string => String(key).toLowerCase();

/** The headers and cookies that a handler sets before its reply exists. */
export class PendingHeaders {
  readonly values: ReplyHeaders = {};
  readonly cookies: string[] = [];
  isClosed = false;
  /** The headers of the reply that after filters are looking at, which must see each change too. */
  #reply: ReplyHeaders | undefined;
  #view: ReplyHeaders | undefined;

  /** `this.headers`: an object whose names ignore case. */
  get view(): ReplyHeaders {
    this.#view ??= new Proxy(this.values, {
      get: (values, key) => values[nameOf(key)] ?? Reflect.get(values, key),
      has: (values, key) => nameOf(key) in values,
      getOwnPropertyDescriptor: (values, key) => Reflect.getOwnPropertyDescriptor(values, nameOf(key)),
      set: (_, key, value: HeaderValue | undefined) => this.#set(nameOf(key), value),
      deleteProperty: (_, key) => this.#set(nameOf(key), undefined),
    });
    return this.#view;
  }

  addCookie(header: string): void {
    if (this.isClosed) throw tooLate('cookies');
    this.cookies.push(header);
  }

  /** Adds them to a new reply, whose own headers win. */
  addTo([, headers]: OpenReply): void {
    for (const name in this.values) headers[name] ??= this.values[name];
  }

  follow([, headers]: OpenReply): void {
    this.#reply = headers;
  }

  #set(name: string, value: HeaderValue | undefined): true {
    if (this.isClosed) throw tooLate('headers');
    if (value !== undefined) checkHeader(name, value);
    if (name === 'set-cookie') this.cookies.push(...[value ?? []].flat().map(String));
    else {
      for (const headers of [this.values, this.#reply ?? {}]) {
        if (value === undefined) delete headers[name];
        else headers[name] = Array.isArray(value) ? [...value] : value;
      }
    }
    return true;
  }
}
