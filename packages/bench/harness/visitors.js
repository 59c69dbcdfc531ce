// The cookies of signed-in visitors, got as a browser gets them.
import { account } from '../workload/data.js';

const VISITORS = 1000;

let login;

async function cookieFrom(url, body) {
  const reply = await fetch(url, {
    method: 'POST',
    body,
    headers: { accept: 'text/html' },
    redirect: 'manual',
  });
  await reply.text();
  return reply.headers.getSetCookie().map((cookie) => cookie.split(';')[0]);
}

export async function sessions(server) {
  const cookies = [];
  for (let id = 1; id <= VISITORS; id++)
    cookies.push(...(await cookieFrom(`${server.url}/session?id=${id}`)));
  return cookies;
}

/** Fastr starts first and signs in. Its peer finds that login in the same database. */
export async function oneLogin(server) {
  const form = new URLSearchParams({ 'user[email]': account.email, 'user[password]': account.password });
  login ??= (await cookieFrom(`${server.url}/login`, form)).filter((cookie) => cookie.startsWith('login='));
  return login;
}
