import { inspect } from 'node:util';
import { FastrError } from 'fastr';

/** One mailbox: `'ada@example.com'`, `'Ada <ada@example.com>'` or `{ name, address }`. */
export type Address = string | { name?: string | null | undefined; address: string };

export interface Mailbox {
  readonly name: string;
  readonly address: string;
}

// Stricter than RFC 5322, whose lists, groups and comments are how one field of a form becomes several recipients.
const BARE = /^[^\p{Cc}\s@,;:<>()[\]"\\]{1,64}@[^\p{Cc}\s@,;:<>()[\]"\\]{1,255}$/u;
const NAMED = /^(?:"([^"\\]*)" *|([^"@,;<>]*))<([^<>]*)>$/;
const LINE_BREAK = /[\p{Cc}\u2028\u2029]/u;

export function badMail(what: string, value: unknown, fix: string): FastrError {
  const shown = inspect(value, { depth: 1, maxStringLength: 80, breakLength: Infinity });
  return new FastrError('FASTR_BAD_MAIL', `A mail's ${what} cannot be ${shown}.`, fix);
}

export function mailboxOf(field: string, given: unknown): Mailbox {
  const { name, address } = typeof given === 'string' ? split(given) : Object(given);
  if ([given, name, address].some((text) => typeof text === 'string' && LINE_BREAK.test(text))) {
    throw badMail(field, given, 'It has a line break or another control character: take that out.');
  }
  if (typeof address !== 'string' || !BARE.test(address.trim()) || typeof (name ?? '') !== 'string') {
    throw badMail(
      field,
      given,
      "Give one mailbox, as 'ada@example.com' or { name, address }, and several in an array.",
    );
  }
  return { name: (name ?? '').trim(), address: address.trim() };
}

export function mailboxesOf(field: string, given: unknown): Mailbox[] {
  return [given ?? []].flat().map((one) => mailboxOf(field, one));
}

function split(text: string): Mailbox {
  const [, quoted, plain = '', address = text] = NAMED.exec(text.trim()) ?? [];
  return { name: quoted ?? plain, address };
}
