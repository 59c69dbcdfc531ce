import { parseSetCookie } from 'cookie';

interface Kept {
  readonly name: string;
  readonly value: string;
  readonly path: string;
  readonly expires: number;
}

/** Keeps cookies as a browser does for one site: by name and path, until they expire. */
export class CookieJar {
  readonly #cookies = new Map<string, Kept>();

  keep(setCookies: readonly string[], url: URL): void {
    for (const header of setCookies) {
      const { name, value = '', path: given, maxAge, expires } = parseSetCookie(header, { decode: String });
      const path = given?.startsWith('/') ? given : url.pathname.replace(/\/[^/]*$/, '') || '/';
      const end = maxAge === undefined ? (expires?.getTime() ?? Infinity) : Date.now() + maxAge * 1000;
      this.#cookies.set(`${name};${path}`, { name, value, path, expires: end });
    }
  }

  /** Adds those that belong to `url`. A cookie that the test names itself wins. */
  addTo(headers: Headers, url: URL): Headers {
    const own = headers.get('cookie')?.split(/; */) ?? [];
    const kept = [...this.#cookies.values()]
      .filter(({ path }) => `${url.pathname}/`.startsWith(path.replace(/\/?$/, '/')))
      .filter(({ name, expires }) => expires > Date.now() && !own.some((pair) => pair.startsWith(`${name}=`)))
      .sort((a, b) => b.path.length - a.path.length)
      .map(({ name, value }) => `${name}=${value}`);
    if (kept.length > 0) headers.set('cookie', [...own, ...kept].join('; '));
    return headers;
  }
}
