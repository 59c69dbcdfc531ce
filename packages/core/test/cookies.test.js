import { beforeAll, expect, test } from 'vitest';
import { controller, routes, serveApp } from '../../../test/support/app.js';
import { jsonOf, postJson } from '../../../test/support/bodies.js';
import { rawRequest } from '../../../test/support/socket.js';

let server;

beforeAll(async () => {
  server = await serveApp({
    ...routes(`route.for('/:controller/:action');`),
    ...controller(
      'c',
      `read() { return this.render('json', this.cookies); }
      set() { this.setCookie(this.params.name ?? 'a', this.params.value ?? '1', this.params.options); return this.read(); }
      remove() { this.deleteCookie('a', { path: '/shop' }); return this.read(); }
      several() {
        this.setCookie('a', '1');
        this.headers['Set-Cookie'] = 'b=2';
        this.session.c = 3;
        return [200, { 'SET-COOKIE': ['d=4'] }, ''];
      }
      pending() { this.headers['X-Note'] = this.params.value; return this.read(); }
      tuple() { return [200, { 'X-Note': this.params.value }, '']; }
      named() { return [200, { [this.params.value]: '1' }, '']; }
      listed() { return [200, { 'X-Note': ['a', this.params.value] }, '']; }
      away() { return this.redirect('/a?' + this.params.value); }`,
    ),
  });
});

const set = async (params) => (await server.send('/c/set', postJson(params))).headers.get('set-cookie');

test.each([
  ['promo=15%; lang=sv', { promo: '15%', lang: 'sv' }],
  ['a=%E9; b=%C3%A9', { a: '%E9', b: 'é' }],
  ['a=żółw', { a: 'żółw' }],
  ['a=x==;b=2;; flag; c= 3 ', { a: 'x==', b: '2', c: '3' }],
  ['a={"b":"c d"}; a=second', { a: '{"b":"c d"}' }],
  ['constructor=1', { constructor: '1' }],
])('Cookie: %s is read', async (header, cookies) => {
  expect(jsonOf(await rawRequest(server.port, 'GET /c/read', [`Cookie: ${header}`]))).toEqual(cookies);
});

test.each([
  [{}, 'a=1; Path=/; HttpOnly; SameSite=Lax'],
  [
    { options: { maxAge: '2h', path: '/x', httpOnly: false, sameSite: 'strict' } },
    'a=1; Max-Age=7200; Path=/x; SameSite=Strict',
  ],
  [{ options: { sameSite: 'none' } }, 'a=1; Path=/; HttpOnly; Secure; SameSite=None'],
  [{ name: '__Host-a' }, '__Host-a=1; Path=/; HttpOnly; Secure; SameSite=Lax'],
  [{ value: '\ud800' }, 'a=%EF%BF%BD; Path=/; HttpOnly; SameSite=Lax'],
  [{ options: { maxAge: 60 } }, null],
  [{ options: { httponly: true } }, null],
  [{ options: { path: '/; Domain=example.com' } }, null],
  [{ value: 'x'.repeat(5000) }, null],
])('setCookie case %# gives %s', async (params, header) => {
  expect(await set(params)).toBe(header);
});

test('any text comes back as it was set', async () => {
  const value = '15%; "żółw"=\r\n%41';
  const [cookie] = (await set({ value })).split(';');
  expect(await server.json('/c/read', { headers: { cookie } })).toEqual({ a: value });
});

test('deleteCookie expires it', async () => {
  expect((await server.send('/c/remove')).headers.get('set-cookie')).toMatch(
    /^a=; Max-Age=0; Path=\/shop; Expires=.*1970/,
  );
});

test('cookies from every source add up', async () => {
  const names = (await server.send('/c/several')).headers
    .getSetCookie()
    .map((cookie) => cookie.split('=')[0]);
  expect(names.sort()).toEqual(['a', 'b', 'd', 'fastr_session']);
});

test.each([
  'pending?value',
  'tuple?value',
  'named?value',
  'listed?value',
  'away?value',
  'set?value',
  'set?name',
  'set?options[domain]',
])('a line break in %s never makes a second header', async (target) => {
  for (const lineBreak of ['\r\n', '\n', '\r', '\u010d\u010a']) {
    const reply = await rawRequest(
      server.port,
      `GET /c/${target}=${encodeURIComponent(`a${lineBreak}Evil: 1`)}`,
    );
    expect(reply).toMatch(/^HTTP\/1.1 (200|302|500) /);
    expect(reply).not.toMatch(/[\r\n]Evil/i);
  }
});
